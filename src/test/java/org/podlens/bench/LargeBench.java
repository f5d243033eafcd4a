package org.podlens.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.podlens.harness.Client;
import org.podlens.harness.Instance;
import org.podlens.harness.Reply;

/** Projecting sources of 50 MB in a 512 MB heap: 4 at once, and then 16. */
final class LargeBench {
    private static final int SOURCES = 4;
    private static final String SCHEMA = "type Query { years: [Year] } type Year { records: [Record] }"
            + " type Record { payments: [Payment] } type Payment { date: String, amount: Float, payee: String }";
    /** The result is nearly the whole source, which takes the most memory. */
    private static final String QUERY = "{ years { records { payments { date amount payee } } } }";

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
            assertThat(atOnce("Previews", SOURCES, n -> preview(server, n))).containsOnly(200);
            assertThat(atOnce("Previews", 4 * SOURCES, n -> preview(server, n))).isSubsetOf(200, 503);
            assertThat(atOnce("Bindings, each with its view stored and read", SOURCES, n -> {
                        Records.bind(server, "alice", "/alice/large/" + n, "/alice/views/" + n, SCHEMA, QUERY);
                        return alice.get("/alice/views/" + n);
                    }))
                    .containsOnly(200);
            Records.awaitIdle(server);
            assertThat(server.serverLog()).doesNotContain("OutOfMemoryError");
        }
    }

    private static Reply preview(Instance server, int source) {
        return server.as("alice")
                .postJson("/views/bindings/preview", """
                {"type": "VIEW_RESOURCE", "sourceResource": "%s/alice/large/%d",
                 "definition": {"type": "graphql", "schema": "%s", "query": "%s"}}
                """.formatted(server.baseUrl(), source, SCHEMA, QUERY));
    }

    /** Returns the statuses. */
    private static Set<Integer> atOnce(String name, int count, IntFunction<Reply> call) {
        Set<Integer> statuses = ConcurrentHashMap.newKeySet();
        Map<String, Integer> replies = new ConcurrentSkipListMap<>();
        AtomicInteger next = new AtomicInteger();
        long start = System.nanoTime();
        Load.together(count, () -> {
            Reply reply = call.apply(next.getAndIncrement() % SOURCES);
            statuses.add(reply.status());
            replies.merge(reply.status() + " with " + reply.bytes().length + " bytes", 1, Integer::sum);
        });
        Bench.report("%s, %d at once, in %.1f s: %s", name, count, Bench.secondsSince(start), replies);
        return statuses;
    }
}
