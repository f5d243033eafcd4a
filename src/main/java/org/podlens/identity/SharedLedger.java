package org.podlens.identity;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.podlens.refusal.Refusal;

/**
 * The proofs that any node has seen, in the database, where the primary key picks one winner. It uses JDBC because a
 * duplicate is an answer here, which JPA would treat as a failed transaction. Authentication precedes the request's
 * own transaction, so each statement commits by itself.
 */
final class SharedLedger implements ProofLedger {

    private static final Logger LOG = Logger.getLogger(SharedLedger.class.getName());
    private static final String UNIQUE_VIOLATION = "23505";
    private static final Duration PURGE_EVERY = Duration.ofSeconds(10);

    private final DataSource database;
    private final Clock clock;
    private final AtomicLong nextPurge = new AtomicLong();

    SharedLedger(DataSource database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    @Override
    public boolean spend(String proof, Instant goodUntil) {
        try (Connection connection = database.getConnection();
                PreparedStatement insert =
                        connection.prepareStatement("INSERT INTO spent_proof (digest, keep_until) VALUES (?, ?)")) {
            purgeIfDue(connection);
            insert.setString(1, proof);
            insert.setLong(2, goodUntil.plus(MARGIN).toEpochMilli());
            insert.executeUpdate();
            return true;
        } catch (SQLException e) {
            if (UNIQUE_VIOLATION.equals(e.getSQLState())) {
                return false;
            }
            LOG.log(Level.WARNING, "Cannot record a DPoP proof", e);
            throw new Refusal(Refusal.Reason.UNAVAILABLE, "The DPoP proof cannot be checked for replay at the moment");
        }
    }

    private void purgeIfDue(Connection connection) throws SQLException {
        long now = clock.millis();
        long due = nextPurge.get();
        if (now >= due && nextPurge.compareAndSet(due, now + PURGE_EVERY.toMillis())) {
            try (PreparedStatement purge =
                    connection.prepareStatement("DELETE FROM spent_proof WHERE keep_until < ?")) {
                purge.setLong(1, now);
                purge.executeUpdate();
            }
        }
    }
}
