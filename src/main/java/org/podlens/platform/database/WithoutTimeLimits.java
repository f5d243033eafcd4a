package org.podlens.platform.database;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;

/** Connections for migrations, which take as long as the data is large, and read whole tables. Each gets its limits back as it is closed. */
final class WithoutTimeLimits extends ForwardingDataSource {

    private static final String LIMITS = """
            SELECT name, setting FROM pg_settings WHERE name IN
                ('lock_timeout', 'statement_timeout', 'idle_in_transaction_session_timeout', 'transaction_timeout',
                'enable_seqscan')""";
    private static final String NO_LIMIT = "0";

    WithoutTimeLimits(DataSource source) {
        super(source);
    }

    @Override
    Connection prepare(Connection connection) throws SQLException {
        if (!isPostgreSql(connection)) {
            return connection;
        }
        int socketLimit = connection.getNetworkTimeout();
        List<Map.Entry<String, String>> limits =
                new Statements(connection).query(LIMITS, row -> Map.entry(row.getString(1), row.getString(2)));
        limits.forEach(
                limit -> set(connection, limit.getKey(), limit.getKey().equals("enable_seqscan") ? "on" : NO_LIMIT));
        connection.setNetworkTimeout(Runnable::run, 0);
        return beforeClosing(connection, () -> {
            connection.setNetworkTimeout(Runnable::run, socketLimit);
            limits.forEach(limit -> set(connection, limit.getKey(), limit.getValue()));
        });
    }

    private static void set(Connection connection, String name, String value) {
        new Statements(connection).query("SELECT set_config(?, ?, false)", row -> row.getString(1), name, value);
    }

    private static Connection beforeClosing(Connection connection, AutoCloseable lastStep) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (method.getName().equals("close") && !connection.isClosed()) {
                try (connection) {
                    lastStep.close();
                }
                return null;
            }
            try {
                return method.invoke(connection, arguments);
            } catch (InvocationTargetException e) {
                throw e.getTargetException();
            }
        };
        return (Connection) Proxy.newProxyInstance(
                WithoutTimeLimits.class.getClassLoader(), new Class<?>[] {Connection.class}, handler);
    }
}
