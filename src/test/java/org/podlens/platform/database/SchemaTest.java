package org.podlens.platform.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.flywaydb.core.Flyway;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.podlens.harness.TestDatabase;

class SchemaTest {

    @AutoClose
    private final TestDatabase database = new TestDatabase();

    @Test
    void everyMigrationIsAppliedOnceHoweverOftenTheServerStarts() {
        Schema.migrate(database.dataSource());

        List<?> applied = database.call(entities -> entities.createNativeQuery(
                        "SELECT \"script\" FROM \"flyway_schema_history\" WHERE \"type\" = 'SQL'")
                .getResultList());
        assertThat(applied.toArray()).containsExactlyInAnyOrder((Object[])
                new File("src/main/resources/db/migration").list((folder, name) -> name.endsWith(".sql")));
    }

    @Test
    void partyRowsFromBeforeTheRangesAreKeptAndWaitToBeNoted() throws SQLException {
        JdbcDataSource older = new JdbcDataSource();
        older.setURL("jdbc:h2:mem:" + UUID.randomUUID());
        try (Connection connection = older.getConnection()) {
            Flyway.configure()
                    .dataSource(older)
                    .placeholders(Map.of("bytewise", ""))
                    .target("20")
                    .load()
                    .migrate();
            Statements sql = new Statements(connection);
            sql.update(
                    "INSERT INTO credential (number, id, kind, creator, creator_issuer, issued, expires, state, document)"
                            + " VALUES (7, 'id', 'GRANT', 'creator', 'issuer', 1, 2, 'REVOKED', X'00')");
            sql.update(
                    "INSERT INTO credential_party VALUES ('agent', 7, 'other', TRUE, FALSE, 'GRANT', 'REVOKED', 1, 2, 3)");

            Schema.migrate(older);

            assertThat(sql.query("SELECT state FROM credential_party WHERE changed", row -> row.getString(1)))
                    .containsExactly("REVOKED");
        }
    }

    @Test
    void aDatabaseThatANewerReleaseHasMigratedIsRefused() {
        database.run(entities -> entities.createNativeQuery("""
                        INSERT INTO "flyway_schema_history" ("installed_rank", "version", "description", "type",
                            "script", "installed_by", "execution_time", "success")
                        VALUES (9999, '9999', 'later', 'SQL', 'V9999__later.sql', 'test', 0, TRUE)""").executeUpdate());

        assertThatThrownBy(() -> Schema.migrate(database.dataSource()))
                .hasMessageContainingAll("newer than this release", "9999");
    }
}
