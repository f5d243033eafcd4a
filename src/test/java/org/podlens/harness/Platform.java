package org.podlens.harness;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What instances run on, unless a test says otherwise: {@code podlens.server} and {@code podlens.database}. */
public final class Platform {

    public static final String SERVER = System.getProperty("podlens.server", "wildfly");
    private static final String DATABASE = System.getProperty("podlens.database", "h2");
    private static final Map<Path, Postgres.Database> DATABASES = new HashMap<>();
    private static Postgres postgres;

    private Platform() {}

    /** Empty for the embedded database. Like that one, a database goes with its data folder. */
    static synchronized Optional<Postgres.Database> databaseOf(Path data) {
        return switch (DATABASE) {
            case "h2" -> Optional.empty();
            case "postgresql" -> Optional.of(DATABASES.computeIfAbsent(data, unused -> newDatabase()));
            default -> throw new IllegalArgumentException("podlens.database is h2 or postgresql, not " + DATABASE);
        };
    }

    private static Postgres.Database newDatabase() {
        if (postgres == null) {
            postgres = new Postgres().start();
        }
        return postgres.createDatabase();
    }
}
