package org.podlens.bench;

import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Rates that are to be compared. They are measured in short turns, so a machine's drift meets them all alike. */
final class Rounds {
    private static final int ROUNDS = 6;

    private final Map<String, ToDoubleFunction<Duration>> loads = new LinkedHashMap<>();
    private final Map<String, DoubleSummaryStatistics> rates = new LinkedHashMap<>();

    /** The load runs for the time that it is given, and returns its rate. */
    Rounds add(String name, ToDoubleFunction<Duration> load) {
        loads.put(name, load);
        return this;
    }

    Rounds run() {
        Duration turn = Bench.seconds("time", 24).dividedBy(ROUNDS);
        for (int round = 0; round < ROUNDS; round++) {
            loads.forEach((name, load) -> rates.computeIfAbsent(name, unused -> new DoubleSummaryStatistics())
                    .accept(load.applyAsDouble(turn)));
        }
        rates.forEach((name, turns) -> Bench.report(
                "%s: %,.0f a second (turns from %,.0f to %,.0f)",
                name, turns.getAverage(), turns.getMin(), turns.getMax()));
        return this;
    }

    double rateOf(String name) {
        return rates.get(name).getAverage();
    }

    void compare(String name, String beside) {
        Bench.report("%s / %s: %.2f", name, beside, rateOf(name) / rateOf(beside));
    }
}
