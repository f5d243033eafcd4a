package org.podlens.storage;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.podlens.database.Lookup;
import org.podlens.database.NamedLocks;
import org.podlens.identity.Agent;
import org.podlens.refusal.Refusal;
import org.podlens.refusal.Violation;

/** The pods of this server. */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class Pods {

    static final String BY_NAME = "SELECT name, owner, access_version FROM pod WHERE name = ?";

    @PersistenceContext
    EntityManager entities;

    @Inject
    Lookup lookup;

    @Inject
    NamedLocks locks;

    @Inject
    PodWrites writes;

    @Inject
    Clock clock;

    public Optional<Pod> find(String name) {
        return Pod.isName(name)
                ? lookup.all(BY_NAME, PodRow::read, name).stream().findFirst()
                : Optional.empty();
    }

    public List<Pod> ownedBy(String webId) {
        return entities
                .createQuery("SELECT p FROM PodRow p WHERE p.owner = :owner ORDER BY p.name", PodRow.class)
                .setParameter("owner", webId)
                .getResultList()
                .stream()
                .map(PodRow::toPod)
                .toList();
    }

    /** The oldest, which stays the same when its owner gets more. */
    public Optional<Pod> firstOf(String webId) {
        return entities
                .createQuery("SELECT p FROM PodRow p WHERE p.owner = :owner ORDER BY p.created, p.name", PodRow.class)
                .setParameter("owner", webId)
                .setMaxResults(1)
                .getResultList()
                .stream()
                .findFirst()
                .map(PodRow::toPod);
    }

    /** Keeps every other transaction, on any node, from creating a pod until this one ends. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public void holdCreation() {
        locks.hold("pods");
    }

    @TransactionAttribute(TransactionAttributeType.REQUIRED)
    public Pod create(String name, Agent owner) {
        if (!Pod.isName(name)) {
            throw Refusal.invalid(Violation.inBody(
                    "name", "must be up to 63 lower-case letters, digits and inner hyphens, and not a reserved word"));
        }
        holdCreation();
        if (find(name).isPresent()) {
            throw Refusal.conflict("A pod named '" + name + "' already exists");
        }
        PodRow row = new PodRow();
        row.name = name;
        row.owner = owner.id();
        row.created = clock.millis();
        entities.persist(row);
        entities.flush();
        Pod pod = row.toPod();
        writes.in(name, owner, write -> write.save(pod.root(), Kind.CONTAINER, Content.NONE));
        return pod;
    }

    @TransactionAttribute(TransactionAttributeType.REQUIRED)
    public void transfer(Pod pod, String newOwner) {
        entities.find(PodRow.class, pod.name()).owner = newOwner;
        entities.flush();
    }
}
