package org.podlens.platform.database;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.podlens.platform.database.failures.Outages;

/** Locks rows without a long wait, in which a worker and a connection would serve nobody. */
final class RowLocks {

    /** The SQL states that PostgreSQL and H2 give a wait for a lock that has timed out. */
    private static final Set<String> TIMED_OUT = Set.of("55P03", "HYT00");

    private RowLocks() {}

    /** See {@link Sql#tryLock}. */
    static <T> Optional<List<T>> tryLock(Statements sql, String query, Sql.Reader<T> reader, Object key) {
        try {
            // A free row costs one statement; only a wait needs its limit set.
            List<T> free = sql.query(query + " SKIP LOCKED", reader, key);
            if (!free.isEmpty()) {
                return Optional.of(free);
            }
            if (sql.connection().getMetaData().getDatabaseProductName().equals("H2")) {
                return Optional.of(sql.query(query + " WAIT 1", reader, key));
            }
            sql.update("SET LOCAL lock_timeout = '1s'");
            return Optional.of(sql.query(query, reader, key));
        } catch (SQLException e) {
            throw Statements.failure(e);
        } catch (RuntimeException e) {
            if (TIMED_OUT.contains(Sql.stateOf(e)) || Outages.isLostConnection(e)) {
                return Optional.empty();
            }
            throw e;
        }
    }
}
