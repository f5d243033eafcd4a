package org.podlens.bench;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.podlens.harness.Artemis;
import org.podlens.harness.Instance;
import org.podlens.harness.Postgres;

/** Two nodes against one, on one PostgreSQL and one standalone broker. The load is the same: each node gets half of it. */
final class NodesBench {
    private static final String READS = "Reads";
    private static final String ONE_POD = "Creates in one pod";
    private static final String TWO_PODS = "Creates in two pods";

    private NodesBench() {}

    static void run() {
        try (Postgres postgres = new Postgres().start();
                Artemis broker = new Artemis().start()) {
            Postgres.Database database = postgres.createDatabase();
            try (Instance first = Bench.start(Bench.demo().database(database).broker(broker));
                    Instance second =
                            Bench.demo().database(database).broker(broker).env("PODLENS_BASE_URL", first.baseUrl())) {
                ReadBench.bindView(first);
                CreateBench.bindFolder(first, "alice");
                CreateBench.bindFolder(first, "bob");
                Rounds one = measure("One node", first, first);
                Rounds two = measure("Two nodes", first, Bench.start(second));
                for (String work : List.of(READS, ONE_POD, TWO_PODS)) {
                    Bench.report("%s, two nodes / one: %.2f", work, two.rateOf(work) / one.rateOf(work));
                }
            }
        }
    }

    private static Rounds measure(String title, Instance first, Instance second) {
        Bench.report(title);
        ToDoubleFunction<Duration> reads = time -> both(
                () -> ReadBench.read(first, first.as("alice"), time),
                () -> ReadBench.read(second, second.as("alice"), time));
        Load.warmUp(Bench.seconds("warm", 72).dividedBy(2), reads);
        Load.warmUp(Bench.seconds("warm", 72).dividedBy(2), creates(first, second, "bob"));
        return new Rounds()
                .add(READS, reads)
                .add(ONE_POD, creates(first, second, "alice"))
                .add(TWO_PODS, creates(first, second, "bob"))
                .run();
    }

    private static ToDoubleFunction<Duration> creates(Instance first, Instance second, String secondAccount) {
        return time -> both(
                () -> CreateBench.create(first, "alice", time), () -> CreateBench.create(second, secondAccount, time));
    }

    private static double both(Supplier<Double> one, Supplier<Double> other) {
        CompletableFuture<Double> beside = CompletableFuture.supplyAsync(other, task -> new Thread(task).start());
        return one.get() + beside.join();
    }
}
