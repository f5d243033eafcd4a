package org.podlens.storage.pods;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.podlens.identity.Agent;
import org.podlens.platform.database.NamedLocks;
import org.podlens.platform.database.Sql;
import org.podlens.platform.refusal.Refusal;
import org.podlens.platform.refusal.Violation;
import org.podlens.storage.Content;
import org.podlens.storage.Kind;
import org.podlens.storage.Pod;

/** The pods of this server. */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class PodStore {

    @Inject
    Sql sql;

    @Inject
    NamedLocks locks;

    @Inject
    PodLocks podLocks;

    @Inject
    Clock clock;

    public Optional<Pod> find(String name) {
        return Pod.isName(name) ? new PodTable(sql).find(name) : Optional.empty();
    }

    /** Whether a pod has this name, or had it until it was erased. */
    public boolean isTaken(String name) {
        return new PodTable(sql).isTaken(name);
    }

    public List<Pod> ownedBy(String webId) {
        return new PodTable(sql).ownedBy(webId);
    }

    /** The oldest, which stays the same when its owner gets more. */
    public Optional<Pod> firstOf(String webId) {
        return new PodTable(sql).oldestOf(webId);
    }

    /** The service that made the pod for its owner, whether or not it is still a custodian. */
    public Optional<String> custodianOf(String name) {
        return new PodTable(sql).custodianOf(name);
    }

    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public void entrust(Pod pod, Agent custodian) {
        new PodTable(sql).setCustodian(pod, custodian.id());
    }

    /** Keeps every other transaction, on any node, from creating a pod until this one ends. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public void holdCreation() {
        locks.hold("pods");
    }

    @TransactionAttribute(TransactionAttributeType.REQUIRED)
    public Pod create(String name, Agent owner) {
        return create(name, owner.id(), owner);
    }

    @TransactionAttribute(TransactionAttributeType.REQUIRED)
    public Pod create(String name, String owner, Agent author) {
        if (!Pod.isNameForNew(name)) {
            throw Refusal.invalid(Violation.inBody(
                    "name", "must be up to 63 lower-case letters, digits and inner hyphens, and not a reserved word"));
        }
        holdCreation();
        if (isTaken(name)) {
            throw Refusal.conflict("A pod named '" + name + "' already exists");
        }
        Pod pod = new Pod(name, owner, PodWrite.newToken());
        new PodTable(sql).add(pod, clock.millis());
        podLocks.under(name, author, write -> write.save(pod.root(), Kind.CONTAINER, Content.NONE));
        return pod;
    }

    @TransactionAttribute(TransactionAttributeType.REQUIRED)
    public void transfer(Pod pod, String newOwner) {
        new PodTable(sql).setOwner(new Pod(pod.name(), newOwner, PodWrite.newToken()));
    }
}
