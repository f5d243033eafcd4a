package org.podlens.bench;

import java.sql.SQLException;
import java.util.Random;
import java.util.function.Supplier;
import org.podlens.harness.Instance;

/** The time to read a view, picked at random from all, as PostgreSQL fills up. Half of the resources are views. */
final class ScaleBench {
    private ScaleBench() {}

    static void run() throws SQLException {
        System.setProperty("podlens.database", "postgresql");
        try (Instance server = Bench.server()) {
            server.as("alice").putJson("/alice/records/0", Records.numbered(0)).expect(201);
            Records.bind(server, "alice", "/alice/records/", "/alice/views/");
            Records.awaitIdle(server);
            double few = read(server, 1, 5000);
            double many = read(server, 5000, 500_000);
            Bench.report("%.2f times the latency", many / few);
        }
    }

    private static double read(Instance server, int had, int views) throws SQLException {
        Records.copy(server, "/alice/records/", had, views - 1);
        Records.copy(server, "/alice/views/", had, views - 1);
        Wire.Target owner = Wire.Target.of(server, server.as("alice"));
        Random random = new Random(1);
        Supplier<byte[]> reads = () -> owner.get("/alice/views/" + random.nextInt(views), "");
        // Two connections leave the compiler enough of a core to finish before the first timing.
        Load.warmUp(
                Bench.seconds("warm", 72),
                time -> Load.run(owner, 2, time, reads).rate());
        Load load = Load.run(owner, 1, Bench.seconds("time", 15), reads);
        Bench.report("%,d resources: %s", 2 * views, load);
        return load.timings().median();
    }
}
