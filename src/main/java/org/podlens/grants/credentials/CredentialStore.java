package org.podlens.grants.credentials;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.podlens.grants.credentials.ranges.RangeUpkeep;
import org.podlens.identity.Agent;
import org.podlens.identity.Caller;
import org.podlens.platform.database.Sql;
import org.podlens.platform.keys.Digests;
import org.podlens.platform.settings.BaseUrl;
import org.podlens.platform.settings.LiveSettings;

/** The stored credentials. The tables that searches read are kept in step here, in plain SQL. */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class CredentialStore {
    private static final int AT_ONCE = 500;

    @PersistenceContext
    EntityManager entities;

    @Inject
    Sql sql;

    @Inject
    GrantPlaces places;

    @Inject
    CredentialPods pods;

    @Inject
    RangeUpkeep ranges;

    @Inject
    LiveSettings settings;

    @Inject
    Clock clock;

    public Optional<Credential> withId(String id) {
        return !Credential.ID.matcher(id).matches()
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
        TypedQuery<Long> unrevoked = entities.createQuery(
                        "SELECT c.number FROM CredentialRow c WHERE c.id = :id AND c.state <> :revoked", Long.class)
                .setParameter("id", id)
                .setParameter("revoked", State.REVOKED);
        if (sql.isInTransaction()) {
            // The lock puts a write that rests on a grant wholly before the grant's revocation, or after it.
            unrevoked.setLockMode(LockModeType.PESSIMISTIC_WRITE);
        }
        return !unrevoked.getResultList().isEmpty();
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

    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public void add(Credential credential) {
        CredentialRow row = new CredentialRow();
        row.number = credential.number();
        row.id = credential.id();
        row.kind = credential.type();
        row.creator = credential.creator().id();
        row.creatorIssuer = credential.creator().getIssuer();
        row.creatorClient = credential.creator().clients().stored();
        row.recipient = credential.recipient().orElse(null);
        row.issued = credential.issued().toEpochMilli();
        row.expires = credential.expires().toEpochMilli();
        row.lapse = credential.type() == CredentialType.GRANT ? row.expires : null;
        row.recorded = clock.millis();
        row.document = credential.text().getBytes(UTF_8);
        if (row.kind == CredentialType.GRANT) {
            place(row, credential);
        }
        entities.persist(row);
        entities.flush();
        pods.add(credential);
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
                        sql.update("INSERT INTO credential_term (digest, number) VALUES (?, ?)", term, row.number));
    }

    /** The credential as it is now, and as it stays until the transaction ends. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public Credential lock(Credential credential) {
        return locked(credential).toCredential();
    }

    /** The grants, not revoked, with which an agent has answered a request. */
    public List<Credential> answersTo(String requestId, Agent grantor) {
        return entities
                .createQuery(
                        "SELECT c FROM CredentialRow c WHERE c.request = :request AND c.creator = :creator AND c.state <> :revoked ORDER BY c.number",
                        CredentialRow.class)
                .setParameter("request", requestId)
                .setParameter("creator", grantor.id())
                .setParameter("revoked", State.REVOKED)
                .getResultList()
                .stream()
                .map(CredentialRow::toCredential)
                .toList();
    }

    /** Notes the places and the requests of some grants that an older version has stored, and returns those grants. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public List<Credential> placeSome() {
        List<Credential> placed = new ArrayList<>();
        for (CredentialRow row : entities.createQuery(
                        "SELECT c FROM CredentialRow c WHERE c.placed = FALSE AND c.kind = :grant ORDER BY c.number",
                        CredentialRow.class)
                .setParameter("grant", CredentialType.GRANT)
                .setMaxResults(AT_ONCE)
                .getResultList()) {
            Credential grant = row.toCredential();
            place(row, grant);
            placed.add(grant);
        }
        return placed;
    }

    /** Returns whether that changed anything. The credential's row is locked meanwhile. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public boolean change(Credential credential, Caller author, UnaryOperator<State> change) {
        CredentialRow row = locked(credential);
        State next = change.apply(row.state);
        if (next == row.state) {
            return false;
        }
        row.state = next;
        row.lapse = null;
        if (next == State.REVOKED) {
            row.revoker = author.webId().orElse(null);
            places.remove(row.number);
        }
        entities.flush();
        sql.update(
                "UPDATE credential_party SET state = ?, revoked = ? WHERE number = ? AND agent IN (?, ?)",
                next.name(),
                next == State.REVOKED ? clock.millis() : 0L,
                row.number,
                Digests.key(row.creator),
                Digests.key(credential.recipient().orElse("")));
        return true;
    }

    /** Removes all of a revoked credential but its number, which has to stay set in its revocation list. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public void forget(List<Credential> revoked) {
        numbersByParty(revoked).forEach(ranges::deleteParties);
        for (Credential credential : revoked) {
            pods.remove(credential);
            CredentialRow blank = new CredentialRow();
            blank.number = credential.number();
            // No address has an id of this form, so the row is never found again.
            blank.id = "forgotten-" + credential.number();
            blank.kind = credential.type();
            blank.state = State.REVOKED;
            blank.placed = true;
            entities.merge(blank);
        }
        entities.flush();
        Object numbers = revoked.stream().map(Credential::number).toArray(Long[]::new);
        sql.update("DELETE FROM credential_term WHERE number = ANY(?)", numbers);
    }

    /** Some grants that have expired unrevoked. Each is given once, to one node. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public List<Credential> takeLapsed() {
        List<CredentialRow> due = entities.createQuery(
                        "SELECT c FROM CredentialRow c WHERE c.lapse <= :now ORDER BY c.lapse, c.number",
                        CredentialRow.class)
                .setParameter("now", clock.millis())
                .setMaxResults(AT_ONCE)
                .getResultList();
        List<Credential> taken = new ArrayList<>();
        for (CredentialRow row : due) {
            // Another node may have taken it, or its owner revoked it, since the query.
            entities.refresh(row, LockModeType.PESSIMISTIC_WRITE);
            if (row.lapse != null) {
                row.lapse = null;
                places.remove(row.number);
                taken.add(row.toCredential());
            }
        }
        taken.sort(Comparator.comparingLong(Credential::number).reversed());
        return taken;
    }

    /** Two spellings of one place are one resource. */
    static String resourceTerm(String url, BaseUrl base) {
        return Digests.key("resource "
                + Credential.placeOf(url, base).map(path -> path.url(base)).orElse(url));
    }

    static String purposeTerm(String url) {
        return Digests.key("purpose " + url);
    }

    private static Map<String, List<Long>> numbersByParty(List<Credential> credentials) {
        Map<String, List<Long>> numbers = new HashMap<>();
        for (Credential credential : credentials) {
            Stream.concat(Stream.of(credential.creator().id()), credential.recipient().stream())
                    .forEach(party -> numbers.computeIfAbsent(Digests.key(party), key -> new ArrayList<>())
                            .add(credential.number()));
        }
        return numbers;
    }

    private CredentialRow locked(Credential credential) {
        CredentialRow row = entities.find(CredentialRow.class, credential.number());
        entities.refresh(row, LockModeType.PESSIMISTIC_WRITE);
        return row;
    }

    private void place(CredentialRow row, Credential grant) {
        row.placed = true;
        row.request = grant.requestId().orElse(null);
        if (row.lapse != null) {
            places.add(grant);
        }
    }

    private void addParty(CredentialRow row, String agent, String other) {
        sql.update(
                "INSERT INTO credential_party (agent, number, other, creates, receives, kind, state, issued, expires, revoked)"
                        + " VALUES (?, ?, ?, ?, ?, ?, 'OPEN', ?, ?, 0)",
                Digests.key(agent),
                row.number,
                Digests.key(other),
                agent.equals(row.creator),
                agent.equals(row.recipient),
                row.kind.name(),
                row.issued,
                row.expires);
    }
}
