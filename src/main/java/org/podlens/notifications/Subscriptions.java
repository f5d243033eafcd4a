package org.podlens.notifications;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.podlens.access.Access;
import org.podlens.access.Mode;
import org.podlens.database.Lookup;
import org.podlens.database.NamedLocks;
import org.podlens.database.Statements;
import org.podlens.identity.Agent;
import org.podlens.keys.Digests;
import org.podlens.refusal.Refusal;
import org.podlens.settings.Setting;
import org.podlens.settings.Settings;
import org.podlens.storage.ResourcePath;
import org.podlens.time.OrderedIds;

/** The stored webhooks. To anyone but its subscriber, one does not exist. */
@Stateless
public class Subscriptions {
    private static final String SELECT = "SELECT terms FROM subscription ";

    @PersistenceContext
    EntityManager entities;

    @Inject
    Lookup lookup;

    @Inject
    Access access;

    @Inject
    NamedLocks locks;

    @Inject
    OrderedIds ids;

    @Inject
    Settings settings;

    public Subscription add(Agent agent, Subscription.Terms terms) {
        String storage = terms.storage();
        if (storage != null) {
            access.at(ResourcePath.stored(storage)).require(agent, Mode.READ);
        }
        Subscription subscription = new Subscription(ids.next(), Subscriber.of(agent), terms);
        String key = subscription.subscriber().key();
        locks.hold("subscriptions");
        int most = settings.get(Setting.MAX_SUBSCRIPTIONS);
        if (sql().query("SELECT COUNT(*) FROM subscription WHERE subscriber = ?", row -> row.getInt(1), key)
                        .get(0)
                >= most) {
            throw new Refusal(
                    Refusal.Reason.TOO_MANY,
                    "A caller may have at most " + most + " subscriptions (" + Setting.MAX_SUBSCRIPTIONS.key()
                            + "); delete some");
        }
        sql().update(
                        "INSERT INTO subscription (id, subscriber, storage, terms, not_before, failures) VALUES (?, ?, ?, ?, 0, 0)",
                        subscription.id(),
                        key,
                        storage,
                        Stored.write(subscription));
        return subscription;
    }

    public Subscription read(Agent agent, String id) {
        return withId(id)
                .filter(found -> agent.id().equals(found.subscriber().webId()))
                .orElseThrow(Refusal::notFound);
    }

    /** Oldest first. */
    public List<Subscription> list(Agent agent, long skipped, int most) {
        return select("WHERE subscriber = ? ORDER BY id LIMIT ? OFFSET ?", Digests.key(agent.id()), most, skipped);
    }

    public void remove(Agent agent, String id) {
        sql().update("DELETE FROM subscription WHERE id = ?", read(agent, id).id());
    }

    public Optional<Subscription> withId(String id) {
        return id.matches("[0-9a-f-]{36}") ? select("WHERE id = ?", id).stream().findFirst() : Optional.empty();
    }

    /** Those on one of some paths, and those of some WebIDs. */
    @TransactionAttribute(TransactionAttributeType.SUPPORTS)
    public List<Subscription> concerning(Set<String> paths, Set<String> webIds) {
        Set<Subscription> found = new LinkedHashSet<>();
        if (!paths.isEmpty()) {
            found.addAll(select("WHERE storage = ANY(?)", Statements.anyOf(paths)));
        }
        if (!webIds.isEmpty()) {
            found.addAll(select(
                    "WHERE subscriber = ANY(?)",
                    Statements.anyOf(webIds.stream().map(Digests::key).toList())));
        }
        return List.copyOf(found);
    }

    private List<Subscription> select(String condition, Object... values) {
        return lookup.all(SELECT + condition, row -> Stored.read(row.getString(1), Subscription.class), values);
    }

    private Statements sql() {
        return Statements.in(entities);
    }
}
