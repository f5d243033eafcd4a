package org.podlens.launcher;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.podlens.harness.Eventually.eventually;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.podlens.harness.Artemis;
import org.podlens.harness.Client;
import org.podlens.harness.Instance;
import org.podlens.harness.Postgres;

@Tag("slow")
class ExternalServicesIT {
    @Test
    void aNodeStartsBeforeItsBrokerAndKeepsBothPasswordsToItself() throws Exception {
        try (Postgres postgres = new Postgres().start();
                Artemis broker = new Artemis();
                Instance node = Instance.demo()) {
            Postgres.Database database = postgres.createDatabase();
            Client alice = node.database(database).broker(broker).start().as("alice");
            String account = "/alice/samples/account.json";
            alice.putJson(account, "{\"currency\": \"CHF\", \"transactions\": []}")
                    .expect(204);
            eventually(() -> assertThat(node.serverLog()).contains("The broker takes no jobs"));
            assertThat(jobsIn(database)).isPositive();

            broker.start();
            eventually(() -> assertThat(jobsIn(database)).isZero());

            postgres.stop();
            alice.get(account).expect(503);
            postgres.start();
            eventually(() -> alice.get(account).expect(200));

            assertThat(node.process().descendants().flatMap(process -> process.info().commandLine().stream()))
                    .anyMatch(line -> line.contains("java"))
                    .noneMatch(ExternalServicesIT::holdsAPassword);
            node.stop();
            try (Stream<Path> files = Files.walk(node.data())) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    assertThat(holdsAPassword(new String(Files.readAllBytes(file), ISO_8859_1)))
                            .as("%s", file)
                            .isFalse();
                }
            }
        }
    }

    private static boolean holdsAPassword(String text) {
        return text.contains(Postgres.PASSWORD) || text.contains(Artemis.PASSWORD);
    }

    private static int jobsIn(Postgres.Database database) throws SQLException {
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement();
                ResultSet count = statement.executeQuery("SELECT COUNT(*) FROM job")) {
            count.next();
            return count.getInt(1);
        }
    }
}
