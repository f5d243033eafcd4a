package org.podlens.storage;

import jakarta.ejb.Stateless;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Clock;
import java.util.List;
import java.util.function.Function;
import org.podlens.database.Statements;
import org.podlens.identity.Caller;
import org.podlens.refusal.Refusal;

/**
 * The one door to changing a pod. A write locks the pod's row first, so writes to one pod take turns on every node:
 * whatever a write has checked stays true until it commits, and two writes cannot deadlock.
 */
@Stateless
public class PodWrites {

    @PersistenceContext
    EntityManager entities;

    @Inject
    Clock clock;

    @Inject
    Event<Written> written;

    public <T> T in(String podName, Caller author, Function<PodWrite, T> work) {
        Pod pod = Statements.in(entities).query(Pods.BY_NAME + " FOR UPDATE", PodRow::read, podName).stream()
                .findFirst()
                .orElseThrow(Refusal::notFound);
        PodWrite write = new PodWrite(entities, pod, clock.millis(), author);
        T result = work.apply(write);
        List<Change> changes = write.finish();
        if (!changes.isEmpty()) {
            written.fire(new Written(write.pod(), author, changes));
        }
        return result;
    }
}
