package org.podlens.jobs;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * Keeps batches a little apart. A batch costs much the same whatever its size, so a busy node does better with fewer and
 * larger ones, while the first job after a quiet spell does not wait at all.
 */
final class Pace {
    private static final long GAP_NANOS = Duration.ofMillis(15).toNanos();

    private long last = System.nanoTime() - GAP_NANOS;

    /** For one thread. */
    void await() throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(last + GAP_NANOS - System.nanoTime());
        last = System.nanoTime();
    }
}
