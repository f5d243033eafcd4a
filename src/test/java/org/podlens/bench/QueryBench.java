package org.podlens.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.podlens.harness.Client;
import org.podlens.harness.Consenting;
import org.podlens.harness.Instance;
import org.podlens.harness.Reply;

/** The first and the last page of /query for an agent with 100,000 grants, on PostgreSQL. */
final class QueryBench {
    private static final int GRANTS = 100_000;
    private static final int REQUESTS = 200;

    /** Signing them all would take minutes, so one issued grant is copied. */
    private static final String COPY = """
            INSERT INTO credential SELECT n, md5(n::text)::uuid, kind, creator, creator_issuer, creator_client, recipient,
                issued, expires, state, document FROM credential, generate_series(2, %1$d) n;
            INSERT INTO credential_party SELECT agent, n, other, creates, receives, kind, state, issued, expires, revoked
                FROM credential_party, generate_series(2, %1$d) n;
            INSERT INTO credential_term SELECT digest, n FROM credential_term, generate_series(2, %1$d) n;
            """.formatted(GRANTS);

    private QueryBench() {}

    static void run() throws SQLException {
        System.setProperty("podlens.database", "postgresql");
        try (Instance server = Bench.server()) {
            Client alice = server.as("alice");
            String resource = server.baseUrl() + "/alice/a";
            Consenting.issue(alice, Consenting.grant(server.as("bob").webId(), resource));
            try (Connection sql = server.database().orElseThrow().connect();
                    Statement statement = sql.createStatement()) {
                statement.execute(COPY);
                statement.execute("VACUUM ANALYZE");
            }
            String active = "type=SolidAccessGrant&status=Active";
            for (String filter : List.of(
                    active,
                    active + "&issuedWithin=P1M&toAgent="
                            + URLEncoder.encode(server.as("bob").webId(), UTF_8),
                    "resource=" + resource)) {
                Reply first = alice.get("/query?" + filter).expect(200);
                assertThat(first.json().at("/summary/total").asInt()).isEqualTo(GRANTS);
                Bench.report(
                        "%s%n  first page: %s%n  last page:  %s",
                        filter,
                        Timings.of(REQUESTS, () -> alice.get("/query?" + filter).expect(200)),
                        Timings.of(
                                REQUESTS,
                                () -> alice.get(first.links("last").get(0)).expect(200)));
            }
        }
    }
}
