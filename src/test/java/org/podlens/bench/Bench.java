package org.podlens.bench;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.podlens.harness.Instance;
import org.podlens.harness.Keysets;
import org.podlens.harness.Platform;
import org.podlens.harness.ThrowingRunnable;

/** What {@code bench/run} starts. An argument such as {@code server=liberty} sets the property {@code podlens.server}. */
public final class Bench {
    private static final Map<String, ThrowingRunnable> ALL = new TreeMap<>(Map.<String, ThrowingRunnable>ofEntries(
            Map.entry("engine", EngineBench::run),
            Map.entry("reads", ReadBench::run),
            Map.entry("creates", CreateBench::run),
            Map.entry("nodes", NodesBench::run),
            Map.entry("encryption", EncryptionBench::run),
            Map.entry("listing", ListingBench::run),
            Map.entry("notify", NotifyBench::run),
            Map.entry("binding", BindingBench::run),
            Map.entry("access", AccessBench::run),
            Map.entry("replace", ReplaceBench::run),
            Map.entry("scale", ScaleBench::run),
            Map.entry("large", LargeBench::run),
            Map.entry("export", ExportBench::run),
            Map.entry("soak", SoakBench::run),
            Map.entry("query", QueryBench::run),
            Map.entry("neighbours", NeighboursBench::run)));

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

    /** Starts a demo with the optimising compiler, which tests do without, and reports how long that took. */
    static Instance server(String... javaOptions) {
        return server("yes".equals(System.getProperty("podlens.encryption")), javaOptions);
    }

    static Instance server(boolean encrypted, String... javaOptions) {
        Instance server = demo(javaOptions);
        return start(
                encrypted
                        ? server.env(
                                "PODLENS_ENCRYPTION_KEYSET", Keysets.fresh().toString())
                        : server);
    }

    static Instance demo(String... javaOptions) {
        return Instance.demo()
                .env(
                        "JAVA_OPTS",
                        "-XX:TieredStopAtLevel=4 -Dpodlens.uma.token-lifetime=1h " + String.join(" ", javaOptions) + " "
                                + System.getProperty("podlens.java", ""));
    }

    static Instance start(Instance server) {
        String database = server.database().isPresent() ? "PostgreSQL" : "H2";
        long start = System.nanoTime();
        server.start();
        report("%s on %s started in %.1f s", Platform.SERVER, database, secondsSince(start));
        return server;
    }

    static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }

    /** A length of time that an argument such as {@code warm=5} can change. */
    static Duration seconds(String option, int standard) {
        return Duration.ofSeconds(Integer.getInteger("podlens." + option, standard));
    }

    static void report(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
