package org.podlens.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.podlens.harness.Client;
import org.podlens.harness.Instance;

/** Binding large containers in a 512 MB heap, while another owner writes five times a second. */
final class BindingBench {
    private BindingBench() {}

    static void run() throws SQLException {
        try (Instance server = Bench.server("-Xmx512m", Records.OPEN_H2)) {
            Watched other = new Watched(server, "bob");
            bind(server, other, "warming", 30_000);
            double small = bind(server, other, "small", 10_000);
            double large = bind(server, other, "large", 100_000);
            Bench.report("10 times the work took %.1f times as long", large / small);
            assertThat(server.serverLog()).doesNotContain("OutOfMemoryError");
        }
    }

    /** The time runs until the backlog is empty, so it includes relaying each view's event. */
    private static double bind(Instance server, Watched other, String name, int size) throws SQLException {
        String source = "/alice/" + name + "/";
        String views = "/alice/" + name + "-views/";
        Client alice = server.as("alice");
        alice.putJson(source + 0, Records.numbered(0)).expect(201);
        Records.copy(server, source, 1, size - 1);

        AtomicBoolean binding = new AtomicBoolean(true);
        AtomicReference<Timings> delays = new AtomicReference<>();
        CompletableFuture<Void> writing =
                Load.beside(() -> delays.set(other.write(Watched.From.REQUEST, 5, binding::get)));
        long start = System.nanoTime();
        Records.bind(server, "alice", source, views);
        Records.awaitIdle(server);
        double seconds = Bench.secondsSince(start);
        binding.set(false);
        writing.join();

        JsonNode status = alice.get("/views/bindings?destination=" + server.baseUrl() + views)
                .json();
        assertThat(status.at("/bindings/0/status/made").asInt()).isEqualTo(size);
        Bench.report(
                "%s: %,d views in %.1f s, %,.0f a second%n  the other owner was notified, from sending his write, in: %s",
                name, size, seconds, size / seconds, delays.get());
        return seconds;
    }
}
