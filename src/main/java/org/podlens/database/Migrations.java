package org.podlens.database;

import jakarta.annotation.PostConstruct;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import javax.naming.InitialContext;
import javax.naming.NamingException;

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
            Schema.migrate(InitialContext.doLookup(DATA_SOURCE));
        } catch (NamingException e) {
            throw new IllegalStateException("The server has no data source named " + DATA_SOURCE, e);
        }
    }
}
