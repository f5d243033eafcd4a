package org.podlens.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.podlens.harness.Client;
import org.podlens.harness.Instance;

/** The benchmarks' documents: 1 KB of JSON, and a view that leaves one field of it out. */
final class Records {
    /** Lets a benchmark open the embedded database, to copy rows. */
    static final String OPEN_H2 = "-Dpodlens.h2.options=AUTO_SERVER=TRUE -Dh2.bindAddress=127.0.0.1";

    private Records() {}

    static String numbered(long number) {
        Random random = new Random(number);
        StringBuilder json = new StringBuilder("{\"number\":" + number + ",\"iban\":\"XX00 1234 5678\",\"payments\":[");
        for (int i = 0; i < 16; i++) {
            json.append(i == 0 ? "" : ",")
                    .append("{\"date\":\"2030-01-")
                    .append(10 + i)
                    .append("\",\"amount\":")
                    .append(100 + random.nextInt(900))
                    .append(".50,\"payee\":\"")
                    .append(Long.toHexString(random.nextLong() | Long.MIN_VALUE), 0, 14)
                    .append("\"}");
        }
        return json.append("]}").toString();
    }

    static void bind(Instance server, String owner, String source, String destination) {
        bind(
                server,
                owner,
                source,
                destination,
                "type Query { number: Float, payments: [Payment] } type Payment { date: String, amount: Float, payee: String }",
                "{ number payments { date amount payee } }");
    }

    static void bind(Instance server, String owner, String source, String destination, String schema, String query) {
        ObjectNode definition = JsonNodeFactory.instance
                .objectNode()
                .put("type", "graphql")
                .put("name", query)
                .put("schema", schema)
                .put("query", query);
        ObjectNode binding = JsonNodeFactory.instance
                .objectNode()
                .put("type", source.endsWith("/") ? "VIEW_CONTAINER" : "VIEW_RESOURCE")
                .put(
                        "definitionUri",
                        server.as("alice")
                                .postJson("/views/registry", definition.toString())
                                .expect(201)
                                .json()
                                .get("id")
                                .asText())
                .put("sourceResource", server.baseUrl() + source)
                .put("destinationResource", server.baseUrl() + destination);
        server.as(owner).postJson("/views/bindings", binding.toString()).expect(201);
    }

    /** Copies the member named 0 of a container to the names from {@code first} to {@code last}: quicker than by HTTP. */
    static void copy(Instance server, String container, int first, int last) throws SQLException {
        boolean postgres = server.database().isPresent();
        try (Connection sql = connect(server);
                Statement statement = sql.createStatement()) {
            for (int from = first; from <= last; from += 5000) {
                statement.executeUpdate("""
                        INSERT INTO resource SELECT parent || n, parent, kind, creator, modified, etag, content_type, content_size,
                            content, chunks_id, LEFT(origin_path, LENGTH(origin_path) - 1) || n, origin_etag, origin_terms, vacancy,
                            encrypted
                        FROM resource, GENERATE_SERIES(%d, %d) numbers(n) WHERE path = '%s0'
                        """.formatted(from, Math.min(last, from + 4999), container));
            }
            statement.execute(postgres ? "VACUUM ANALYZE" : "CHECKPOINT");
        }
    }

    /** The embedded database must have been opened with {@link #OPEN_H2}. */
    static Connection connect(Instance server) throws SQLException {
        return server.database().isPresent()
                ? server.database().orElseThrow().connect()
                : DriverManager.getConnection(
                        "jdbc:h2:file:" + server.data().resolve("database/podlens") + ";AUTO_SERVER=TRUE",
                        "podlens",
                        "");
    }

    static JsonNode backlog(Client admin) {
        return admin.get("/operator/jobs").expect(200).json();
    }

    /** Returns when every view is stored and every event relayed. */
    static void awaitIdle(Instance server) {
        Client admin = server.as("admin");
        BooleanSupplier patient = Load.during(Duration.ofMinutes(10));
        while (backlog(admin).get("waiting").asInt() > 0) {
            assertThat(patient.getAsBoolean()).as("the backlog empties").isTrue();
            LockSupport.parkNanos(20_000_000);
        }
    }

    /** The rate of a load that has just run for some time, with the wait for its background work counted in. */
    static double untilIdle(Instance server, Duration time, double rate) {
        long end = System.nanoTime();
        awaitIdle(server);
        double seconds = time.toMillis() / 1000.0;
        return rate * seconds / (seconds + Bench.secondsSince(end));
    }
}
