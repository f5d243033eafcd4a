package org.podlens.database;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Status;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * One query in plain JDBC, for what nearly every request reads. Outside a transaction JPA would make an entity manager for
 * each. Call it from an enterprise bean, for the reason that {@link DirectWork} gives.
 */
@ApplicationScoped
public class Lookup {
    @PersistenceContext
    EntityManager entities;

    @Resource
    TransactionSynchronizationRegistry transactions;

    @Inject
    DataSource database;

    /** In a transaction it sees what that has sent to the database, and no entity that is still to be flushed. */
    public <T> List<T> all(String sql, Statements.Reader<T> reader, @Nullable Object... values) {
        if (transactions.getTransactionStatus() != Status.STATUS_NO_TRANSACTION) {
            return Statements.in(entities).query(sql, reader, values);
        }
        try (Connection connection = database.getConnection()) {
            return new Statements(connection).query(sql, reader, values);
        } catch (SQLException e) {
            throw Statements.failure(e);
        }
    }
}
