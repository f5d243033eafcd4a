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
import java.util.ArrayList;
import java.util.List;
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
        List<JWK> keys = all(purpose);
        return keys.isEmpty() ? offer(purpose, 1, generator.get()) : keys.get(0);
    }

    /** Makes a key the newest, and returns the newest, which is another if two rotations race. The old ones stay. */
    public JWK rotate(String purpose, JWK key) {
        return offer(purpose, all(purpose).size() + 1, key);
    }

    /** Newest first. */
    public List<JWK> all(String purpose) {
        try (Connection connection = database.getConnection()) {
            return read(connection, purpose);
        } catch (SQLException e) {
            throw unavailable(purpose, e);
        }
    }

    private JWK offer(String purpose, int generation, JWK key) {
        try (Connection connection = database.getConnection()) {
            insert(connection, purpose, generation, key);
            return read(connection, purpose).get(0);
        } catch (SQLException e) {
            throw unavailable(purpose, e);
        }
    }

    /** A driver's message can quote the statement's values, and one of them is a private key. */
    private static Refusal unavailable(String purpose, SQLException e) {
        LOG.warning("Cannot reach the signing key for " + purpose + ": SQL state " + e.getSQLState());
        return new Refusal(Refusal.Reason.UNAVAILABLE, "The server's signing key is not available");
    }

    private static List<JWK> read(Connection connection, String purpose) throws SQLException {
        try (PreparedStatement select =
                connection.prepareStatement("SELECT jwk FROM signing_key WHERE purpose = ? ORDER BY generation DESC")) {
            select.setString(1, purpose);
            try (ResultSet row = select.executeQuery()) {
                List<JWK> keys = new ArrayList<>();
                while (row.next()) {
                    keys.add(JWK.parse(row.getString(1)));
                }
                return keys;
            }
        } catch (ParseException e) {
            throw new IllegalStateException("The stored signing key for " + purpose + " is not a JWK", e);
        }
    }

    private void insert(Connection connection, String purpose, int generation, JWK key) throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement(
                "INSERT INTO signing_key (purpose, jwk, created_at, generation) VALUES (?, ?, ?, ?)")) {
            insert.setString(1, purpose);
            insert.setString(2, key.toJSONString());
            insert.setLong(3, clock.millis());
            insert.setInt(4, generation);
            insert.executeUpdate();
        } catch (SQLException e) {
            if (!UNIQUE_VIOLATION.equals(e.getSQLState())) {
                throw e;
            }
        }
    }
}
