package org.podlens.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.podlens.harness.Eventually.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.podlens.harness.Instance;
import org.podlens.harness.Scratch;

@Tag("slow")
class EmbeddedCrashIT {

    private static final String FILE = "database/podlens.mv.db";

    /** One story, because each start takes a while. */
    @Test
    void aKilledServerLosesNothingFinishesItsJobsAndCanBeRestoredFromACopy() throws Exception {
        try (Instance server = Site.node().env("PODLENS_METRICS_PUBLIC", "true").start()) {
            Site.provision(server);
            Folder folder = new Folder(server);
            try (Traffic traffic = new Traffic(folder, List.of(server))) {
                traffic.await(600);
                folder.bindAgain(server);
                traffic.kill(server);
            }
            // In a copy, so that recovering the file is left to the server.
            try (Connection crashed = open(copyOf(server.data()))) {
                assertThat(Jobs.waitingIn(crashed))
                        .as("the jobs that the kill cut off")
                        .isNotEmpty();
            }

            server.start();
            eventually(() -> assertThat(
                            server.anonymous().get("/metrics").expect(200).text())
                    .containsPattern("(?m)^podlens_job_backlog 0(\\.0)?$"));
            folder.assertNothingIsLost(server);
            Map<String, String> projections = folder.projections(server);
            assertThat(server.stop()).isZero();
            Path backup = copyOf(server.data());
            try (Connection stopped = open(server.data())) {
                assertThat(folder.storedViews(stopped)).isNotEmpty().isEqualTo(projections);
            }

            try (Instance restored = Site.node().data(backup).start()) {
                folder.assertNothingIsLost(restored);
                assertThat(folder.projections(restored)).isEqualTo(projections);
            }
        }
    }

    /** A new data folder that holds nothing but the database's file. */
    private static Path copyOf(Path data) throws IOException {
        Path copy = Scratch.folder("backups");
        Files.createDirectories(copy.resolve(FILE).getParent());
        Files.copy(data.resolve(FILE), copy.resolve(FILE));
        return copy;
    }

    private static Connection open(Path data) throws SQLException {
        return DriverManager.getConnection(
                "jdbc:h2:" + data.resolve("database/podlens") + ";IFEXISTS=TRUE", "podlens", "");
    }
}
