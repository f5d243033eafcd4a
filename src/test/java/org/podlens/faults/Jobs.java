package org.podlens.faults;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** The outbox, as the database has it. */
final class Jobs {

    private Jobs() {}

    /** Their ids, newest first. */
    static List<String> waitingIn(Connection database) throws SQLException {
        List<String> ids = new ArrayList<>();
        try (Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery("SELECT id FROM job ORDER BY created DESC")) {
            while (rows.next()) {
                ids.add(rows.getString(1));
            }
        }
        return ids;
    }

    /** Keeps the sweep from sending the waiting jobs, so that the test decides how they arrive. */
    static void withhold(Connection database) throws SQLException {
        try (Statement statement = database.createStatement()) {
            statement.executeUpdate("UPDATE job SET due = " + Long.MAX_VALUE + " WHERE lane IN ('LIVE', 'BULK')");
        }
    }
}
