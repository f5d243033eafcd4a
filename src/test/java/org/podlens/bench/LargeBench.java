package org.podlens.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.podlens.harness.Client;
import org.podlens.harness.Instance;
import org.podlens.harness.Reply;

/** Projecting sources of 50 MB in a 512 MB heap: 4 at once, and then 16. */
final class LargeBench {
    private static final int SOURCES = 4;

    private LargeBench() {}

    static void run() {
        try (Instance server = Bench.server("-Xmx512m")) {
            Client alice = server.as("alice");
            String year = IntStream.range(0, 1000)
                    .mapToObj(Records::numbered)
                    .collect(Collectors.joining(",", "{\"records\":[", "]}"));
            String json =
                    "{\"years\":[" + String.join(",", Collections.nCopies(50_000_000 / year.length() + 1, year)) + "]}";
            IntStream.range(0, SOURCES)
                    .forEach(n -> alice.putJson("/alice/large/" + n, json).expect(201));
            Bench.report("Each source has %,d bytes", json.length());
            project(server, SOURCES);
            project(server, 4 * SOURCES);
            assertThat(server.serverLog()).doesNotContain("OutOfMemoryError");
        }
    }

    /** The result is nearly the whole source, which takes the most memory. */
    private static void project(Instance server, int atOnce) {
        String preview = """
                {"type": "VIEW_RESOURCE", "sourceResource": "%s/alice/large/%d", "definition": {"type": "graphql",
                 "schema": "type Query { years: [Year] } type Year { records: [Record] } type Record { payments: [Payment] } \
                type Payment { date: String, amount: Float, payee: String }",
                 "query": "{ years { records { payments { date amount payee } } } }"}}""";
        Client alice = server.as("alice");
        Map<String, Integer> replies = new ConcurrentSkipListMap<>();
        AtomicInteger next = new AtomicInteger();
        long start = System.nanoTime();
        Load.together(atOnce, () -> {
            Reply reply = alice.postJson(
                    "/views/bindings/preview", preview.formatted(server.baseUrl(), next.getAndIncrement() % SOURCES));
            assertThat(reply.status()).isIn(200, 503);
            replies.merge(reply.status() + " with " + reply.bytes().length + " bytes", 1, Integer::sum);
        });
        Bench.report("%d at once, in %.1f s: %s", atOnce, Bench.secondsSince(start), replies);
    }
}
