package org.podlens.bench;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.podlens.harness.Instance;
import org.podlens.harness.ThrowingRunnable;

/** What {@code bench/run} starts. An argument such as {@code server=liberty} sets the property {@code podlens.server}. */
public final class Bench {
    private static final Map<String, ThrowingRunnable> ALL = new TreeMap<>(Map.of("query", QueryBench::run));

    private Bench() {}

    public static void main(String[] arguments) throws Exception {
        if (arguments.length == 0 || !ALL.containsKey(arguments[0])) {
            System.err.println("Name one of " + ALL.keySet() + ", then perhaps server=liberty or database=postgresql");
            System.exit(2);
        }
        Stream.of(arguments)
                .skip(1)
                .map(option -> option.split("=", 2))
                .forEach(option -> System.setProperty("podlens." + option[0], option[option.length - 1]));
        try {
            ALL.get(arguments[0]).run();
        } catch (Exception | AssertionError e) {
            e.printStackTrace();
            System.exit(1);
        }
        System.exit(0);
    }

    /** A demo with the optimising compiler, which tests do without. */
    static Instance server(String... javaOptions) {
        return Instance.demo()
                .env(
                        "JAVA_OPTS",
                        "-XX:TieredStopAtLevel=4 " + System.getProperty("podlens.java", "") + " "
                                + String.join(" ", javaOptions));
    }

    static void report(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
