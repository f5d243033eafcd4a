package org.podlens.access;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Clock;
import java.util.List;
import org.podlens.database.Lookup;
import org.podlens.storage.PodWrite;
import org.podlens.storage.ResourcePath;

/** The stored access control resources. Each change renews its pod's access version in the same transaction. */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class AcrStore {
    @PersistenceContext
    EntityManager entities;

    @Inject
    Lookup lookup;

    @Inject
    Clock clock;

    @Inject
    Event<PoliciesChanged> changed;

    /** In one statement, so they belong to one moment. */
    public List<Acr> at(List<ResourcePath> paths) {
        return lookup.all(
                "SELECT path, turtle, modified FROM acr WHERE path = ANY(?)",
                row -> Acr.of(ResourcePath.stored(row.getString(1)), row.getBytes(2), row.getLong(3)),
                ResourcePath.anyOf(paths));
    }

    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public void save(PodWrite write, ResourcePath path, byte[] turtle) {
        AcrRow old = entities.find(AcrRow.class, path.value());
        AcrRow row = old == null ? new AcrRow() : old;
        row.path = path.value();
        row.turtle = turtle;
        row.modified = Math.max(clock.millis(), row.modified + 1);
        entities.persist(row);
        entities.flush();
        write.renewAccess();
        changed.fire(new PoliciesChanged(write.pod(), write.author(), path, false));
    }

    /** Removes the ACR of a path and those under it, so that nothing made there later finds old policies. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public void removeFrom(PodWrite write, ResourcePath path) {
        int removed = entities.createQuery("DELETE FROM AcrRow a WHERE a.path >= :first AND a.path < :beyond")
                .setParameter("first", path.value())
                .setParameter("beyond", path.rangeEnd())
                .executeUpdate();
        if (removed > 0) {
            write.renewAccess();
            changed.fire(new PoliciesChanged(write.pod(), write.author(), path, true));
        }
    }
}
