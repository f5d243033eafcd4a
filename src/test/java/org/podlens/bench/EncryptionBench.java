package org.podlens.bench;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToDoubleBiFunction;
import org.podlens.harness.Instance;

/** Reads and creates on two servers, of which one encrypts. They take short turns, so a machine's drift meets both alike. */
final class EncryptionBench {

    private static final int TURNS = 6;

    private EncryptionBench() {}

    static void run() {
        CompletableFuture<Instance> starting = CompletableFuture.supplyAsync(() -> Bench.server(true));
        try (Instance plain = Bench.server(false);
                Instance encrypting = starting.join()) {
            for (Instance server : List.of(plain, encrypting)) {
                ReadBench.bindView(server);
                CreateBench.bindFolder(server, "alice");
            }
            compare("Reads", plain, encrypting, (server, time) -> ReadBench.read(server, server.as("alice"), time));
            compare("Creates", plain, encrypting, (server, time) -> CreateBench.create(server, "alice", time));
        }
    }

    private static void compare(
            String name, Instance plain, Instance encrypting, ToDoubleBiFunction<Instance, Duration> rate) {
        Duration warming = Bench.seconds("warm", 30).dividedBy(TURNS);
        for (int turn = 0; turn < TURNS; turn++) {
            rate.applyAsDouble(plain, warming);
            rate.applyAsDouble(encrypting, warming);
        }
        Duration time = Bench.seconds("time", 15).dividedBy(TURNS);
        double without = 0;
        double with = 0;
        for (int turn = 0; turn < TURNS; turn++) {
            boolean plainFirst = turn % 2 == 0;
            double first = rate.applyAsDouble(plainFirst ? plain : encrypting, time);
            double second = rate.applyAsDouble(plainFirst ? encrypting : plain, time);
            without += plainFirst ? first : second;
            with += plainFirst ? second : first;
            Bench.report("  turn %d: %.0f%%", turn + 1, 100 * (plainFirst ? second / first : first / second));
        }
        Bench.report(
                "%s: %,.0f a second without encryption, %,.0f with it: %.0f%%",
                name, without / TURNS, with / TURNS, 100 * with / without);
    }
}
