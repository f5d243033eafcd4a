package org.podlens.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Durations, reported in milliseconds. */
final class Timings {
    private final List<Long> nanos = new ArrayList<>();

    /** Times the second of two equal rounds. */
    static Timings of(int times, Runnable work) {
        IntStream.range(0, times).forEach(i -> work.run());
        Timings timings = new Timings();
        for (int i = 0; i < times; i++) {
            long start = System.nanoTime();
            work.run();
            timings.add(System.nanoTime() - start);
        }
        return timings;
    }

    synchronized void add(long duration) {
        nanos.add(duration);
    }

    synchronized int count() {
        return nanos.size();
    }

    synchronized double percentile(double percent) {
        Collections.sort(nanos);
        return nanos.get((int) Math.ceil(percent / 100 * nanos.size()) - 1) / 1e6;
    }

    double median() {
        return percentile(50);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "median %.2f ms, 99th percentile %.2f ms, longest %.2f ms",
                median(),
                percentile(99),
                percentile(100));
    }
}
