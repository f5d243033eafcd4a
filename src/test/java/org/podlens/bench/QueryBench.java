package org.podlens.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.net.URLEncoder;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.podlens.harness.Client;
import org.podlens.harness.Consenting;
import org.podlens.harness.Eventually;
import org.podlens.harness.Instance;
import org.podlens.harness.Reply;
import org.podlens.platform.keys.Digests;

/**
 * /query for an agent with 1,000 grants and for one with 100,000, on one server with PostgreSQL. Their requests take
 * turns, so both meet the same warmth and the same noise.
 */
final class QueryBench {
    private static final int REQUESTS = 200;
    private static final int EXPIRING = 300;
    private static final int MILLIS_BETWEEN_EXPIRIES = 10;
    private static final String ACTIVE = "type=SolidAccessGrant&status=Active";

    /** Signing them all would take minutes, so one issued grant is copied to the numbers from the first to the last. */
    private static final String COPY = """
            INSERT INTO credential SELECT n, lpad(n::text, 36, '0'), kind, creator, creator_issuer, creator_client,
                recipient, issued, expires, state, document FROM credential, generate_series(%2$d, %3$d) n WHERE number = %1$d;
            INSERT INTO credential_party SELECT agent, n, other, creates, receives, kind, state, issued, expires, revoked
                FROM credential_party, generate_series(%2$d, %3$d) n WHERE number = %1$d;
            INSERT INTO credential_term SELECT digest, n FROM credential_term, generate_series(%2$d, %3$d) n WHERE number = %1$d;
            """;

    private static final String EXPIRE = """
            UPDATE credential_party SET expires = %d + %d * turn
                FROM unnest(ARRAY%s) WITH ORDINALITY AS copies (n, turn) WHERE number = n
            """;

    private final Instance server;
    private final Statement sql;
    private final Grantor few;
    private final Grantor many;

    private record Grantor(Client client, String recipient, String resource, int firstCopy, int grants) {
        void issue() {
            Consenting.issue(client, Consenting.grant(recipient, resource));
        }

        /** A different copy for each index, spread over all of them. */
        long copy(int index) {
            return firstCopy + index * 7919L % (grants - 1);
        }

        Reply get(String url) {
            return client.get(url).expect(200);
        }

        long total(String url) {
            return get(url).json().at("/summary/total").asLong();
        }
    }

    private QueryBench(Instance server, Statement sql) {
        this.server = server;
        this.sql = sql;
        few = new Grantor(server.as("bob"), "https://id.example/few", server.baseUrl() + "/bob/a", 1, 1_000);
        many = new Grantor(
                server.as("alice"), "https://id.example/many", server.baseUrl() + "/alice/a", 1_000, 100_000);
    }

    static void run() throws SQLException {
        System.setProperty("podlens.database", "postgresql");
        try (Instance server = Bench.server();
                Connection connection = server.database().orElseThrow().connect();
                Statement sql = connection.createStatement()) {
            new QueryBench(server, sql).measure();
        }
    }

    private void measure() throws SQLException {
        fill();
        // So that a filter's first query is not also the server's first.
        compare("no filter", grantor -> "/query", (grantor, turn) -> {});
        List<Function<Grantor, String>> searches = List.of(
                grantor -> "/query?" + ACTIVE,
                grantor -> "/query?" + ACTIVE + "&issuedWithin=P1M&toAgent="
                        + URLEncoder.encode(grantor.recipient(), UTF_8),
                grantor -> "/query?resource=" + grantor.resource());
        searches.forEach(this::atRest);
        for (int i = 0; i < searches.size(); i++) {
            amidChanges(searches.get(i), i * REQUESTS);
        }
        amidExpiries();
        mostlyExpired();
    }

    private void fill() throws SQLException {
        for (Grantor grantor : List.of(few, many)) {
            grantor.issue();
            sql.execute(COPY.formatted(
                    number("SELECT MAX(number) FROM credential"),
                    grantor.firstCopy(),
                    grantor.firstCopy() + grantor.grants() - 2));
        }
        long start = System.nanoTime();
        Eventually.eventually(
                Duration.ofMinutes(2),
                () -> assertThat(
                                number(
                                        "SELECT COUNT(*) FROM (SELECT 1 FROM credential_party WHERE changed ORDER BY changed DESC, agent DESC LIMIT 1) c"))
                        .isZero());
        Bench.report("The server noted the new rows in %.1f s", Bench.secondsSince(start));
        sql.execute("VACUUM ANALYZE");
    }

    private void atRest(Function<Grantor, String> search) {
        Bench.report("%s", search.apply(many));
        Timings ofFew = new Timings();
        Timings ofMany = new Timings();
        time(ofFew, few, search);
        time(ofMany, many, search);
        Bench.report(
                "  first query, once: %.1f ms among 1,000 and %.1f ms among 100,000", ofFew.median(), ofMany.median());
        Stream.of(few, many)
                .forEach(grantor ->
                        assertThat(grantor.total(search.apply(grantor))).isEqualTo(grantor.grants()));
        compare("first page", search, (grantor, turn) -> {});
        String lastOfFew = few.get(search.apply(few)).links("last").get(0);
        String lastOfMany = many.get(search.apply(many)).links("last").get(0);
        compare("last page", grantor -> grantor.equals(few) ? lastOfFew : lastOfMany, (grantor, turn) -> {});
    }

    /** Before each query, by turns, a grant is issued or an old one is revoked. So as many stay active as there were. */
    private void amidChanges(Function<Grantor, String> search, int revokedSoFar) {
        Bench.report("%s", search.apply(many));
        compare("after an issue or a revocation", search, (grantor, turn) -> {
            if (turn % 2 == 0) {
                grantor.issue();
            } else {
                String url = server.baseUrl() + "/vc/%036d".formatted(grantor.copy(revokedSoFar + turn / 2));
                Consenting.revoke(
                                grantor.client(),
                                JsonNodeFactory.instance.objectNode().put("id", url))
                        .expect(204);
            }
        });
        Stream.of(few, many)
                .forEach(
                        grantor -> assertThat(grantor.total("/query?" + ACTIVE)).isEqualTo(grantor.grants()));
    }

    /** The dates are set behind the server's back, so the filter is one that it has not counted yet. */
    private void amidExpiries() throws SQLException {
        String search = "/query?status=Active";
        long start = System.currentTimeMillis() + 2000;
        for (Grantor grantor : List.of(few, many)) {
            // The copies before these have been revoked.
            String copies = Arrays.toString(IntStream.range(0, EXPIRING)
                    .mapToLong(i -> grantor.copy(3 * REQUESTS + i))
                    .toArray());
            sql.execute(EXPIRE.formatted(start, MILLIS_BETWEEN_EXPIRIES, copies));
            grantor.get(search);
        }
        Timings ofFew = new Timings();
        Timings ofMany = new Timings();
        while (System.currentTimeMillis() <= start + EXPIRING * MILLIS_BETWEEN_EXPIRIES) {
            boolean expiring = System.currentTimeMillis() > start;
            time(expiring ? ofFew : new Timings(), few, grantor -> search);
            time(expiring ? ofMany : new Timings(), many, grantor -> search);
        }
        Bench.report("%s", search);
        report("while a grant expires every " + MILLIS_BETWEEN_EXPIRIES + " ms", ofFew, ofMany);
        Stream.of(few, many)
                .forEach(grantor -> assertThat(grantor.total(search)).isEqualTo(grantor.grants() - EXPIRING));
    }

    /** The few matches lie far apart. Here too the filter is a new one. */
    private void mostlyExpired() throws SQLException {
        for (Grantor grantor : List.of(few, many)) {
            sql.execute("UPDATE credential_party SET expires = 0 WHERE creates AND agent = '%s' AND number %% %d <> 0"
                    .formatted(Digests.key(grantor.client().webId()), grantor.grants() / 100));
        }
        sql.execute("VACUUM ANALYZE credential_party");
        String search = "/query?status=Active&issuedWithin=P3M";
        Bench.report("%s", search);
        compare(
                "when only %d and %d are still active".formatted(few.total(search), many.total(search)),
                grantor -> search,
                (grantor, turn) -> {});
    }

    /** Times the second of two equal rounds. What comes before a request is not timed. */
    private void compare(String name, Function<Grantor, String> search, ObjIntConsumer<Grantor> before) {
        Timings ofFew = new Timings();
        Timings ofMany = new Timings();
        for (int turn = 0; turn < 2 * REQUESTS; turn++) {
            before.accept(few, turn);
            time(turn < REQUESTS ? new Timings() : ofFew, few, search);
            before.accept(many, turn);
            time(turn < REQUESTS ? new Timings() : ofMany, many, search);
        }
        report(name, ofFew, ofMany);
    }

    private static void time(Timings timings, Grantor grantor, Function<Grantor, String> search) {
        String url = search.apply(grantor);
        long start = System.nanoTime();
        grantor.get(url);
        timings.add(System.nanoTime() - start);
    }

    private static void report(String name, Timings ofFew, Timings ofMany) {
        Bench.report(
                "  %s: %.2f times%n      1,000: %s%n    100,000: %s",
                name, ofMany.median() / ofFew.median(), ofFew, ofMany);
    }

    private long number(String query) throws SQLException {
        try (ResultSet row = sql.executeQuery(query)) {
            row.next();
            return row.getLong(1);
        }
    }
}
