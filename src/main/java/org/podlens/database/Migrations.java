package org.podlens.database;

import jakarta.annotation.PostConstruct;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;

/** Migrates at start. A start-up bean that needs the tables says {@code @DependsOn("Migrations")}. */
@Startup
@Singleton(name = "Migrations")
@TransactionManagement(TransactionManagementType.BEAN) // Flyway commits for itself, which JTA would forbid.
public class Migrations {

    private static final String DATA_SOURCE = "jdbc/podlens";

    @PostConstruct
    void migrateAtStart() {
        try {
            // WildFly reads the same name in @Resource(lookup) as relative to the module, and misses it.
            migrate(InitialContext.doLookup(DATA_SOURCE));
        } catch (NamingException e) {
            throw new IllegalStateException("The server has no data source named " + DATA_SOURCE, e);
        }
    }

    /** Applies the migrations that this database has not had yet. */
    public static void migrate(DataSource database) {
        Flyway.configure(Migrations.class.getClassLoader())
                .dataSource(database)
                .locations("classpath:db/migration")
                .failOnMissingLocations(true)
                .validateMigrationNaming(true)
                // By default Flyway lets an old release run on a schema that a newer one has changed.
                .ignoreMigrationPatterns(new String[0])
                .placeholders(Map.of("bytewise", bytewiseCollation(database)))
                .load()
                .migrate();
    }

    /** Range scans over paths need an order that ignores the locale. H2 has that by default. */
    private static String bytewiseCollation(DataSource database) {
        try (Connection connection = database.getConnection()) {
            return "PostgreSQL".equals(connection.getMetaData().getDatabaseProductName()) ? "COLLATE \"C\"" : "";
        } catch (SQLException e) {
            throw new IllegalStateException("The database cannot be opened", e);
        }
    }
}
