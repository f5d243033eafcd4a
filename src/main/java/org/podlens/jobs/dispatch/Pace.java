package org.podlens.jobs.dispatch;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps messages apart by how full the last one was, so that a busy node sends fewer and larger ones. Up to some hundred
 * jobs a second, each goes at once. For one thread.
 */
final class Pace {
    private static final long LONGEST_GAP_NANOS = Duration.ofMillis(30).toNanos();
    private static final long NANOS_PER_JOB = Duration.ofMillis(2).toNanos();

    private long next = System.nanoTime();

    void await() {
        LockSupport.parkNanos(next - System.nanoTime());
    }

    void sent(int jobs) {
        next = System.nanoTime() + Math.min(LONGEST_GAP_NANOS, (jobs - 1) * NANOS_PER_JOB);
    }
}
