package org.podlens.jobs;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Clock;
import java.time.Instant;
import java.util.List;

/** The jobs that wait for another try. What a job is about can name a resource, and is left out. */
@Stateless
public class FailedJobs {
    @PersistenceContext
    EntityManager entities;

    @Inject
    Clock clock;

    public record Failed(String id, String kind, int failures, String fault, Instant created, Instant nextTry) {}

    @TransactionAttribute(TransactionAttributeType.SUPPORTS)
    public List<Failed> oldest(int most) {
        return entities
                .createQuery("SELECT j FROM JobRow j WHERE j.failures > 0 ORDER BY j.created", JobRow.class)
                .setMaxResults(most)
                .getResultList()
                .stream()
                .map(row -> new Failed(
                        row.id,
                        row.kind,
                        row.failures,
                        String.valueOf(row.fault),
                        Instant.ofEpochMilli(row.created),
                        Instant.ofEpochMilli(row.due)))
                .toList();
    }

    /** Ends a job's back-off, so that the next sweep takes it, and says whether there is such a job. */
    public boolean retry(String id) {
        return id.matches("[0-9a-f-]{36}")
                && entities.createQuery("UPDATE JobRow j SET j.due = :now WHERE j.id = :id AND j.failures > 0")
                                .setParameter("now", clock.millis())
                                .setParameter("id", id)
                                .executeUpdate()
                        == 1;
    }
}
