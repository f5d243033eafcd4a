package org.podlens.platform.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;

/** The tables, as the versioned migrations in {@code db/migration} define them. */
public final class Schema {

    private Schema() {}

    /** Applies the migrations that this database has not had yet. */
    public static void migrate(DataSource database) {
        Flyway flyway = Flyway.configure(Schema.class.getClassLoader())
                .dataSource(new WithoutTimeLimits(database))
                // A node waits for as long as another one migrates.
                .lockRetryCount(-1)
                .locations("classpath:db/migration")
                .failOnMissingLocations(true)
                .validateMigrationNaming(true)
                // By default Flyway lets an old release run on a schema that a newer one has changed.
                .ignoreMigrationPatterns(new String[0])
                .placeholders(placeholdersFor(database))
                .load();
        Stream.of(flyway.info().applied())
                .filter(migration -> !migration.getState().isResolved())
                .findAny()
                .ifPresent(unknown -> {
                    throw new IllegalStateException(
                            "The database is newer than this release of Podlens: it has migration "
                                    + unknown.getVersion() + ". Run a newer release, or restore a backup");
                });
        flyway.migrate();
    }

    /**
     * Range scans over paths need an order that ignores the locale, and an index on a generated column needs that column
     * stored. H2 has both by default.
     */
    private static Map<String, String> placeholdersFor(DataSource database) {
        try (Connection connection = database.getConnection()) {
            return ForwardingDataSource.isPostgreSql(connection)
                    ? Map.of("bytewise", "COLLATE \"C\"", "stored", "STORED")
                    : Map.of("bytewise", "", "stored", "");
        } catch (SQLException e) {
            throw new IllegalStateException("The database cannot be opened", e);
        }
    }
}
