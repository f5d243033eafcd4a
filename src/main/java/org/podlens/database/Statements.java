package org.podlens.database;

import jakarta.persistence.EntityManager;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Plain JDBC on one connection, for rows that are written in bulk or read too often to become entities. */
public record Statements(Connection connection) {

    /** Makes a value of the row that a result stands on. */
    public interface Reader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** On the connection of the transaction in hand, so that the work commits with it. */
    public static Statements in(EntityManager entities) {
        return new Statements(entities.unwrap(Connection.class));
    }

    /** The value for {@code = ANY(?)}, which keeps a statement's text the same for any number of values. */
    public static Object anyOf(Collection<String> values) {
        return values.toArray(String[]::new);
    }

    public <T> List<T> query(String sql, Reader<T> reader, @Nullable Object... values) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, values);
            try (ResultSet rows = statement.executeQuery()) {
                List<T> found = new ArrayList<>();
                while (rows.next()) {
                    found.add(reader.read(rows));
                }
                return found;
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    public int update(String sql, @Nullable Object... values) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, values);
            return statement.executeUpdate();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    public <T> void updateEach(String sql, Collection<T> items, Function<T, @Nullable Object[]> values) {
        if (items.isEmpty()) {
            return;
        }
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (T item : items) {
                bind(statement, values.apply(item));
                statement.addBatch();
            }
            statement.executeBatch();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    public static @Nullable Object[] row(@Nullable Object... values) {
        return values;
    }

    private static void bind(PreparedStatement statement, @Nullable Object[] values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
    }

    static RuntimeException failure(SQLException driver) {
        return new IllegalStateException("A statement failed", RedactedFailures.withoutValues(driver));
    }
}
