package org.podlens.platform.database;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Status;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.podlens.platform.database.failures.Outages;

/**
 * The way to every table that has no entity. A statement joins the transaction in hand; where there is none, it commits
 * by itself. It does not see entities that are still to be flushed. A failure is an {@link IllegalStateException} that
 * quotes no value. Call it from an enterprise bean or through {@link #apart}, for the reason that {@link DirectWork} gives.
 */
@ApplicationScoped
public class Sql {

    private static final String UNIQUE_VIOLATION = "23505";

    /** WildFly gives up a connection that the server has ended only at its second failure. */
    private static final int MOST_TRIES = 3;

    @PersistenceContext
    EntityManager entities;

    @Resource
    TransactionSynchronizationRegistry transactions;

    @Inject
    DataSource database;

    @Inject
    DirectWork direct;

    /** Makes a value of the row that a result stands on. */
    public interface Reader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** Part of a WHERE clause, with its values. It lets one statement also answer what another package has to ask. */
    public record Clause(String text, List<Object> values) {
        public static final Clause NONE = new Clause("", List.of());

        public Clause and(String condition, Object... more) {
            return new Clause(
                    text + " AND " + condition,
                    Stream.concat(values.stream(), Stream.of(more)).toList());
        }
    }

    /** The value for {@code = ANY(?)}, which keeps a statement's text the same for any number of values. */
    public static Object anyOf(Collection<String> values) {
        return values.toArray(String[]::new);
    }

    /** The values of one item of {@link #updateEach}. */
    public static @Nullable Object[] row(@Nullable Object... values) {
        return values;
    }

    /** The SQL state of a statement's failure, which is safe to log. */
    public static String stateOf(RuntimeException failure) {
        return failure.getCause() instanceof SQLException driver ? String.valueOf(driver.getSQLState()) : "unknown";
    }

    /**
     * For statements that change nothing. To check each connection as it leaves the pool would double a read's round
     * trips, so outside a transaction a query that finds its connection lost is sent again.
     */
    public <T> List<T> query(String text, Reader<T> reader, @Nullable Object... values) {
        Supplier<List<T>> query = () -> connected(statements -> statements.query(text, reader, values));
        for (int tries = 1; ; tries++) {
            try {
                return tries == 1 ? query.get() : apart(query);
            } catch (RuntimeException failure) {
                if (tries == MOST_TRIES || isInTransaction() || !Outages.isLostConnection(failure)) {
                    throw failure;
                }
            }
        }
    }

    /** Returns how many rows it changed. */
    public int update(String text, @Nullable Object... values) {
        return connected(statements -> statements.update(text, values));
    }

    /** One statement for each item, sent as a batch. */
    public <T> void updateEach(String text, Collection<T> items, Function<T, @Nullable Object[]> values) {
        if (!items.isEmpty()) {
            connected(statements -> {
                statements.updateEach(text, items, values);
                return items;
            });
        }
    }

    /** False if the key is taken. Use it outside a transaction, since PostgreSQL ends one at a duplicate key. */
    public boolean tryInsert(String text, @Nullable Object... values) {
        try {
            return update(text, values) > 0;
        } catch (IllegalStateException e) {
            if (stateOf(e).equals(UNIQUE_VIOLATION)) {
                return false;
            }
            throw e;
        }
    }

    /**
     * Runs a query for one row that ends in {@code FOR UPDATE}. The result is empty if another transaction kept the row
     * for a second or the connection was lost, and then this one must be rolled back.
     */
    public <T> Optional<List<T>> tryLock(String query, Reader<T> reader, Object key) {
        return connected(statements -> RowLocks.tryLock(statements, query, reader, key));
    }

    /** Does the work outside any transaction, so that each of its statements commits whatever the caller goes on to do. */
    public <T> T apart(Supplier<T> work) {
        return direct.call(work);
    }

    public boolean isInTransaction() {
        return transactions.getTransactionStatus() != Status.STATUS_NO_TRANSACTION;
    }

    public boolean answersWithin(int seconds) {
        try (Connection connection = database.getConnection()) {
            return connection.isValid(seconds);
        } catch (SQLException e) {
            return false;
        }
    }

    private <T> T connected(Function<Statements, T> work) {
        if (isInTransaction()) {
            // JPA's own connection: a second one would not see its changes, and would wait for its locks.
            return work.apply(new Statements(entities.unwrap(Connection.class)));
        }
        try (Connection connection = database.getConnection()) {
            return work.apply(new Statements(connection));
        } catch (SQLException e) {
            throw Statements.failure(e);
        }
    }
}
