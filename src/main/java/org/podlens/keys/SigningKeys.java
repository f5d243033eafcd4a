package org.podlens.keys;

import com.nimbusds.jose.jwk.JWK;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.text.ParseException;
import java.time.Clock;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.podlens.refusal.Refusal;

/**
 * The private keys that the server signs with. A new key commits by itself, outside the caller's transaction: a
 * rollback must not lose a key that has signed something. JDBC lets the loser of a race carry on, where JPA would not.
 */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class SigningKeys {

    private static final Logger LOG = Logger.getLogger(SigningKeys.class.getName());
    private static final String UNIQUE_VIOLATION = "23505";

    @Inject
    DataSource database;

    @Inject
    Clock clock;

    /** The newest key for a purpose. If there is none, one is made; nodes that race all end up with the same one. */
    public JWK newest(String purpose, Supplier<JWK> generator) {
        try (Connection connection = database.getConnection()) {
            Optional<JWK> stored = read(connection, purpose);
            if (stored.isPresent()) {
                return stored.get();
            }
            offerFirst(connection, purpose, generator.get());
            return read(connection, purpose).orElseThrow();
        } catch (SQLException e) {
            // A driver's message can quote the statement's values, and one of them is a private key.
            LOG.warning("Cannot reach the signing key for " + purpose + ": SQL state " + e.getSQLState());
            throw new Refusal(Refusal.Reason.UNAVAILABLE, "The server's signing key is not available");
        }
    }

    private static Optional<JWK> read(Connection connection, String purpose) throws SQLException {
        try (PreparedStatement select = connection.prepareStatement(
                "SELECT jwk FROM signing_key WHERE purpose = ? ORDER BY generation DESC FETCH FIRST 1 ROW ONLY")) {
            select.setString(1, purpose);
            try (ResultSet row = select.executeQuery()) {
                return row.next() ? Optional.of(JWK.parse(row.getString(1))) : Optional.empty();
            }
        } catch (ParseException e) {
            throw new IllegalStateException("The stored signing key for " + purpose + " is not a JWK", e);
        }
    }

    private void offerFirst(Connection connection, String purpose, JWK key) throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement(
                "INSERT INTO signing_key (purpose, generation, jwk, created_at) VALUES (?, 1, ?, ?)")) {
            insert.setString(1, purpose);
            insert.setString(2, key.toJSONString());
            insert.setLong(3, clock.millis());
            insert.executeUpdate();
        } catch (SQLException e) {
            if (!UNIQUE_VIOLATION.equals(e.getSQLState())) {
                throw e;
            }
        }
    }
}
