package org.podlens.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.podlens.harness.Instance;

/**
 * The rate of a server that did nothing but one constant HTTP reply and one prepared statement: 1 / (1/a + 1/b). The
 * reply is {@code /health/live}, and {@code pgbench} sends the statement. The embedded database has no floor.
 */
record Floor(Instance server, int connections, String statement) {
    static final String SELECT = "SELECT content FROM floor WHERE id = 1";
    static final String INSERT = "INSERT INTO floor (content) VALUES ('" + Records.numbered(0) + "')";

    private static final String REPLY = "A constant reply";
    private static final String STATEMENT = "A prepared statement";
    private static final Pattern RATE = Pattern.compile("tps = ([\\d.]+)");

    /** Warms the reply up, and gives it and the statement their turns. */
    void join(Rounds rounds) throws SQLException {
        if (server.database().isEmpty()) {
            return;
        }
        try (Connection sql = Records.connect(server);
                Statement setUp = sql.createStatement()) {
            setUp.execute("CREATE TABLE floor (id BIGSERIAL PRIMARY KEY, content BYTEA NOT NULL); " + INSERT);
        }
        replies(Bench.seconds("warm", 72).dividedBy(8));
        rounds.add(REPLY, this::replies).add(STATEMENT, this::statements);
    }

    void report(Rounds rounds, String... names) {
        if (server.database().isPresent()) {
            double floor = 1 / (1 / rounds.rateOf(REPLY) + 1 / rounds.rateOf(STATEMENT));
            Bench.report("The floor: %,.0f a second", floor);
            Stream.of(names).forEach(name -> Bench.report("%s / the floor: %.2f", name, rounds.rateOf(name) / floor));
        }
    }

    private double replies(Duration time) {
        byte[] request = "GET /health/live HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n".getBytes(UTF_8);
        return Load.run(Wire.Target.of(server, server.as("alice")), connections, time, () -> request)
                .rate();
    }

    private double statements(Duration time) {
        String options = "--no-vacuum --protocol=prepared --file=- --jobs=2 --client=%d --time=%d"
                .formatted(connections, Math.max(1, time.toSeconds()));
        Matcher rate = RATE.matcher(server.database().orElseThrow().pgbench(statement, options.split(" ")));
        assertThat(rate.find()).as("pgbench gives a rate").isTrue();
        return Double.parseDouble(rate.group(1));
    }
}
