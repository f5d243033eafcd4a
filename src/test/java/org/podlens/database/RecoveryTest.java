package org.podlens.database;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecoveryTest {
    @TempDir
    private Path folder;

    /** A copy of the file between two commits is what a kill would leave. */
    @Test
    void theLauncherFindsTheCommitsThatAnOrdinaryStartWouldDrop() throws Exception {
        Path killed = folder.resolve("killed.mv.db");
        int committed = 0;
        try (Connection live = DriverManager.getConnection(url("live") + ";WRITE_DELAY=0;RETENTION_TIME=0");
                Statement statement = live.createStatement()) {
            statement.execute("CREATE TABLE note (text VARCHAR)");
            do {
                assertThat(++committed)
                        .as("commits with no loss; if H2 is mended, Recover.java can go")
                        .isLessThan(500);
                statement.execute("INSERT INTO note VALUES (REPEAT('x', " + committed * 997 % 9000 + "))");
                Files.copy(folder.resolve("live.mv.db"), killed, StandardCopyOption.REPLACE_EXISTING);
            } while (notesIn(";ACCESS_MODE_DATA=r") == committed);
        }

        Process recovery = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        Path.of(org.h2.Driver.class
                                        .getProtectionDomain()
                                        .getCodeSource()
                                        .getLocation()
                                        .toURI())
                                .toString(),
                        "launcher/Recover.java",
                        killed.toString())
                .start();

        assertThat(recovery.waitFor()).isZero();
        assertThat(notesIn("")).isEqualTo(committed);
    }

    private int notesIn(String options) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url("killed") + options);
                ResultSet count = connection.createStatement().executeQuery("SELECT COUNT(*) FROM note")) {
            count.next();
            return count.getInt(1);
        }
    }

    private String url(String name) {
        return "jdbc:h2:" + folder.resolve(name);
    }
}
