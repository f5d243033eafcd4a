package org.podlens.jobs;

import java.time.Duration;

/** How long to wait after a failure: 2 seconds, and twice as long each time, up to 15 minutes. */
public final class BackOff {
    private static final Duration FIRST = Duration.ofSeconds(2);
    private static final Duration LONGEST = Duration.ofMinutes(15);

    private BackOff() {}

    public static Duration after(int earlierFailures) {
        Duration doubled = FIRST.multipliedBy(1L << Math.min(earlierFailures, 20));
        return doubled.compareTo(LONGEST) < 0 ? doubled : LONGEST;
    }
}
