package org.podlens.grants;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.podlens.database.Lookup;
import org.podlens.database.Sql;
import org.podlens.database.Statements;
import org.podlens.keys.Digests;
import org.podlens.settings.BaseUrl;
import org.podlens.settings.Settings;

/** The stored credentials. The tables that searches read are kept in step here, in plain SQL. */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class CredentialStore {
    private static final Pattern ID = Pattern.compile("[0-9a-f-]{36}");

    @PersistenceContext
    EntityManager entities;

    @Inject
    Lookup lookup;

    @Inject
    Settings settings;

    @Inject
    Clock clock;

    public Optional<Credential> withId(String id) {
        return !ID.matcher(id).matches()
                ? Optional.empty()
                : entities
                        .createQuery("SELECT c FROM CredentialRow c WHERE c.id = :id", CredentialRow.class)
                        .setParameter("id", id)
                        .getResultList()
                        .stream()
                        .findFirst()
                        .map(CredentialRow::toCredential);
    }

    /** All of a credential but its state is fixed, so this is all that has to be read anew at each use. */
    public boolean isUnrevoked(String id) {
        return !lookup.all(
                        "SELECT number FROM credential WHERE id = ? AND state <> 'REVOKED'", row -> row.getLong(1), id)
                .isEmpty();
    }

    public Optional<Credential> at(String url) {
        return Credential.idOf(url, settings.baseUrl()).flatMap(this::withId);
    }

    /** Newest first. */
    public List<Credential> numbered(List<Long> numbers) {
        return numbers.isEmpty()
                ? List.of()
                : entities
                        .createQuery(
                                "SELECT c FROM CredentialRow c WHERE c.number IN :numbers ORDER BY c.number DESC",
                                CredentialRow.class)
                        .setParameter("numbers", numbers)
                        .getResultList()
                        .stream()
                        .map(CredentialRow::toCredential)
                        .toList();
    }

    /** The numbers of the revoked credentials from {@code first} up to {@code beyond}. */
    public List<Long> revokedAmong(long first, long beyond) {
        return entities.createQuery(
                        "SELECT c.number FROM CredentialRow c WHERE c.state = :state AND c.number >= :first AND c.number < :beyond",
                        Long.class)
                .setParameter("state", State.REVOKED)
                .setParameter("first", first)
                .setParameter("beyond", beyond)
                .getResultList();
    }

    public long highestNumber() {
        Long highest = entities.createQuery("SELECT MAX(c.number) FROM CredentialRow c", Long.class)
                .getSingleResult();
        return highest == null ? 0 : highest;
    }

    public long nextNumber() {
        return ((Number) entities.createNativeQuery("SELECT nextval('credential_number')")
                        .getSingleResult())
                .longValue();
    }

    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public void add(Credential credential) {
        CredentialRow row = new CredentialRow();
        row.number = credential.number();
        row.id = credential.id();
        row.kind = credential.type();
        row.creator = credential.creator().id();
        row.creatorIssuer = credential.creator().getIssuer();
        row.creatorClient = credential.creator().client().orElse(null);
        row.recipient = credential.recipient().orElse(null);
        row.issued = credential.issued().toEpochMilli();
        row.expires = credential.expires().toEpochMilli();
        row.lapse = credential.type() == CredentialType.GRANT ? row.expires : null;
        row.document = credential.text().getBytes(UTF_8);
        entities.persist(row);
        entities.flush();
        String recipient = credential.recipient().orElse("");
        addParty(row, row.creator, recipient);
        if (!recipient.isEmpty() && !recipient.equals(row.creator)) {
            addParty(row, recipient, row.creator);
        }
        BaseUrl base = settings.baseUrl();
        Stream.concat(
                        credential.values("forPersonalData").stream().map(url -> resourceTerm(url, base)),
                        credential.values("forPurpose").stream().map(CredentialStore::purposeTerm))
                .distinct()
                .forEach(term ->
                        update("INSERT INTO credential_term (digest, number) VALUES (?1, ?2)", term, row.number));
    }

    /** Returns whether that changed anything. The credential's row is locked meanwhile. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public boolean change(Credential credential, UnaryOperator<State> change) {
        CredentialRow row = entities.find(CredentialRow.class, credential.number());
        entities.refresh(row, LockModeType.PESSIMISTIC_WRITE);
        State next = change.apply(row.state);
        if (next == row.state) {
            return false;
        }
        row.state = next;
        row.lapse = null;
        update(
                "UPDATE credential_party SET state = ?1, revoked = ?2 WHERE number = ?3 AND agent IN (?4, ?5)",
                next.name(),
                next == State.REVOKED ? clock.millis() : 0L,
                row.number,
                Digests.key(row.creator),
                Digests.key(credential.recipient().orElse("")));
        return true;
    }

    /** Some grants that have expired unrevoked. Each is given once, to one node. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public List<Credential> takeLapsed() {
        Statements sql = Statements.in(entities);
        return numbered(sql
                .query(
                        "SELECT number FROM credential WHERE lapse <= ? ORDER BY lapse, number LIMIT 500",
                        row -> row.getLong(1),
                        clock.millis())
                .stream()
                .filter(number ->
                        sql.update("UPDATE credential SET lapse = NULL WHERE number = ? AND lapse IS NOT NULL", number)
                                == 1)
                .toList());
    }

    /** Two spellings of one place are one resource. */
    static String resourceTerm(String url, BaseUrl base) {
        return Digests.key("resource "
                + Credential.placeOf(url, base).map(path -> path.url(base)).orElse(url));
    }

    static String purposeTerm(String url) {
        return Digests.key("purpose " + url);
    }

    private void addParty(CredentialRow row, String agent, String other) {
        update(
                "INSERT INTO credential_party (agent, number, other, creates, receives, kind, state, issued, expires, revoked)"
                        + " VALUES (?1, ?2, ?3, ?4, ?5, ?6, 'OPEN', ?7, ?8, 0)",
                Digests.key(agent),
                row.number,
                Digests.key(other),
                agent.equals(row.creator),
                agent.equals(row.recipient),
                row.kind.name(),
                row.issued,
                row.expires);
    }

    private void update(String sql, Object... values) {
        Sql.of(entities, sql, List.of(values)).executeUpdate();
    }
}
