package org.podlens.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.podlens.harness.Client;
import org.podlens.harness.Consenting;
import org.podlens.harness.Instance;

/**
 * Ten minutes of mixed load on a fixed amount of data. Events are kept for a minute instead of a year, since a trail that
 * is still filling up grows by design.
 */
final class SoakBench {
    private static final int RECORDS = 2000;

    private SoakBench() {}

    static void run() throws IOException {
        try (Instance server = Bench.server("-Xmx512m", "-Dpodlens.audit.retention=1m")) {
            Client alice = server.as("alice");
            IntStream.range(0, RECORDS)
                    .forEach(n -> alice.putJson("/alice/records/" + n, Records.numbered(n))
                            .expect(201));
            Records.bind(server, "alice", "/alice/records/", "/alice/views/");
            Watched watched = new Watched(server, "carol");
            Client bob = server.as("bob");
            Wire.Target owner = Wire.Target.of(server, alice);
            Wire.Target grantee = Wire.Target.of(
                    server,
                    Consenting.holding(
                            bob,
                            Consenting.issue(
                                    alice, Consenting.grant(bob.webId(), server.baseUrl() + "/alice/views/"))));
            Random random = new Random(1);
            Duration time = Bench.seconds("time", 600);
            BooleanSupplier goOn = Load.during(time);
            CompletableFuture<Void> load = CompletableFuture.allOf(
                    steadily(
                            "Owner's reads",
                            owner,
                            200,
                            goOn,
                            n -> owner.get("/alice/views/" + random.nextInt(RECORDS), "")),
                    steadily(
                            "Grantee's reads",
                            grantee,
                            100,
                            goOn,
                            n -> grantee.get("/alice/views/" + random.nextInt(RECORDS), "")),
                    steadily("Listings", owner, 1, goOn, n -> owner.get("/alice/views/", "")),
                    steadily(
                            "Updates",
                            owner,
                            20,
                            goOn,
                            n -> owner.put("/alice/records/" + random.nextInt(RECORDS), Records.numbered(RECORDS + n))),
                    steadily(
                            "Creates and deletes",
                            owner,
                            10,
                            goOn,
                            n -> n % 2 == 0
                                    ? owner.put("/alice/records/new" + n, Records.numbered(n))
                                    : owner.delete("/alice/records/new" + (n - 1))),
                    Load.beside(() -> Bench.report("Notifications: %s", watched.write(Watched.From.REPLY, 10, goOn))));
            Client admin = server.as("admin");
            Path file = server.data().resolve("database/podlens.mv.db");
            for (int tenth = 1; tenth <= 10; tenth++) {
                LockSupport.parkNanos(time.toNanos() / 10);
                Bench.report(
                        "%4d s: backlog %s, database file %d MB, live heap %d MB",
                        time.toSeconds() * tenth / 10,
                        Records.backlog(admin).get("waiting"),
                        file.toFile().length() / 1_000_000,
                        liveHeap(server) / 1_000_000);
            }
            load.join();
        }
    }

    private static CompletableFuture<Void> steadily(
            String name, Wire.Target target, int perSecond, BooleanSupplier goOn, IntFunction<byte[]> request) {
        return Load.beside(() -> {
            Timings timings = new Timings();
            try (Wire wire = new Wire(target)) {
                Load.paced(perSecond, goOn, n -> {
                    long sent = System.nanoTime();
                    wire.send(request.apply(n));
                    timings.add(System.nanoTime() - sent);
                });
            }
            Bench.report("%s: %,d, %s", name, timings.count(), timings);
        });
    }

    /** The total of a class histogram, which collects the garbage first. */
    private static long liveHeap(Instance server) throws IOException {
        long pid = server.process()
                .descendants()
                .filter(child -> child.info().command().orElse("").endsWith("java"))
                .findFirst()
                .orElseThrow()
                .pid();
        Process jcmd = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                        String.valueOf(pid),
                        "GC.class_histogram")
                .start();
        String histogram = new String(jcmd.getInputStream().readAllBytes(), UTF_8).strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    }
}
