package org.podlens.harness;

import java.time.Duration;

/** Waits for background work by repeating an assertion until it holds. */
public final class Eventually {

    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final long PAUSE_MILLIS = 25;

    private Eventually() {}

    public static void eventually(ThrowingRunnable assertion) {
        eventually(PATIENCE, assertion);
    }

    /** Only an {@link AssertionError} means "not yet": any exception ends the wait. */
    public static void eventually(Duration patience, ThrowingRunnable assertion) {
        long deadline = System.nanoTime() + patience.toNanos();
        try {
            while (!holds(assertion, deadline)) {
                Thread.sleep(PAUSE_MILLIS);
            }
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    private static boolean holds(ThrowingRunnable assertion, long deadline) throws Exception {
        try {
            assertion.run();
            return true;
        } catch (AssertionError notYet) {
            if (System.nanoTime() - deadline > 0) {
                throw notYet;
            }
            return false;
        }
    }
}
