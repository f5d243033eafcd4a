package org.podlens.jobs;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.podlens.database.Lookup;
import org.podlens.database.Statements;
import org.podlens.settings.Setting;
import org.podlens.settings.Settings;
import org.podlens.time.OrderedIds;

/** The jobs that are not done yet. This table is the truth; a message is only a hint to look at it. */
@Stateless
public class Outbox {

    @PersistenceContext
    EntityManager entities;

    @Inject
    Lookup lookup;

    @Inject
    OrderedIds ids;

    @Inject
    Clock clock;

    @Inject
    Settings settings;

    @Inject
    Event<JobsAdded> added;

    /** The jobs of one subject that have failed: how many, and of the worst its failures and its next try. */
    public record Trouble(long jobs, int failures, String fault, Instant nextTry) {}

    /** All the jobs that are not done: how many, how many of them have failed, and the age of the oldest. */
    public record Backlog(long size, long failing, Duration oldest) {}

    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public void add(List<Task> tasks) {
        if (tasks.isEmpty()) {
            return;
        }
        List<Job> jobs =
                tasks.stream().map(task -> new Job(ids.next(), task, 0)).toList();
        long overdue = overdue();
        Statements.in(entities)
                .updateEach(
                        "INSERT INTO job (id, lane, kind, subject, argument, created, due, failures) VALUES (?, ?, ?, ?, ?, ?, ?, 0)",
                        jobs,
                        job -> Statements.row(
                                job.id(),
                                job.task().lane().name(),
                                job.task().kind(),
                                job.task().subject(),
                                job.task().argument(),
                                clock.millis(),
                                overdue));
        added.fire(new JobsAdded(jobs));
    }

    /** Ends a job and adds its successors, once: a second delivery of the job adds none. */
    public void replace(Job job, List<Task> successors) {
        if (finish(List.of(job)) == 1) {
            add(successors);
        }
    }

    public int finish(List<Job> jobs) {
        return Statements.in(entities).update("DELETE FROM job WHERE id = ANY(?)", Statements.anyOf(idsOf(jobs)));
    }

    public void fail(Job job, String fault) {
        entities.createQuery(
                        "UPDATE JobRow j SET j.failures = :failures, j.fault = :fault, j.due = :due WHERE j.id = :id")
                .setParameter("failures", job.failures() + 1)
                .setParameter("fault", fault)
                .setParameter(
                        "due", clock.millis() + BackOff.after(job.failures()).toMillis())
                .setParameter("id", job.id())
                .executeUpdate();
    }

    /** Takes the jobs that are overdue, and gives each more time. Two nodes may take the same one. */
    public List<Job> takeOverdue(int most) {
        List<Job> jobs =
                toJobs(entities.createQuery("SELECT j FROM JobRow j WHERE j.due <= :now ORDER BY j.due", JobRow.class)
                        .setParameter("now", clock.millis())
                        .setMaxResults(most));
        if (!jobs.isEmpty()) {
            entities.createQuery("UPDATE JobRow j SET j.due = :due WHERE j.id IN :ids")
                    .setParameter("due", overdue())
                    .setParameter("ids", idsOf(jobs))
                    .executeUpdate();
        }
        return jobs;
    }

    @TransactionAttribute(TransactionAttributeType.SUPPORTS)
    public List<Job> find(List<String> jobIds) {
        return lookup.all(
                "SELECT id, lane, kind, subject, argument, failures FROM job WHERE id = ANY(?) ORDER BY id",
                row -> new Job(
                        row.getString(1),
                        new Task(Lane.valueOf(row.getString(2)), row.getString(3), row.getString(4), row.getString(5)),
                        row.getInt(6)),
                Statements.anyOf(jobIds));
    }

    @TransactionAttribute(TransactionAttributeType.SUPPORTS)
    public Optional<Trouble> troubleWith(String subject) {
        String failed = " FROM JobRow j WHERE j.subject = :subject AND j.failures > 0";
        return entities
                .createQuery("SELECT j" + failed + " ORDER BY j.failures DESC", JobRow.class)
                .setParameter("subject", subject)
                .setMaxResults(1)
                .getResultList()
                .stream()
                .findFirst()
                .map(worst -> new Trouble(
                        entities.createQuery("SELECT COUNT(j)" + failed, Long.class)
                                .setParameter("subject", subject)
                                .getSingleResult(),
                        worst.failures,
                        String.valueOf(worst.fault),
                        Instant.ofEpochMilli(worst.due)));
    }

    @TransactionAttribute(TransactionAttributeType.SUPPORTS)
    public Backlog backlog() {
        Object[] all = entities.createQuery("SELECT COUNT(j), MIN(j.created) FROM JobRow j", Object[].class)
                .getSingleResult();
        long failing = entities.createQuery("SELECT COUNT(j) FROM JobRow j WHERE j.failures > 0", Long.class)
                .getSingleResult();
        long age = all[1] instanceof Long oldest ? Math.max(0, clock.millis() - oldest) : 0;
        return new Backlog((Long) all[0], failing, Duration.ofMillis(age));
    }

    @TransactionAttribute(TransactionAttributeType.SUPPORTS)
    public Optional<Instant> oldestOf(String kind) {
        return Optional.ofNullable(
                        entities.createQuery("SELECT MIN(j.created) FROM JobRow j WHERE j.kind = :kind", Long.class)
                                .setParameter("kind", kind)
                                .getSingleResult())
                .map(Instant::ofEpochMilli);
    }

    private long overdue() {
        return clock.millis() + settings.get(Setting.JOB_RESEND_AFTER).toMillis();
    }

    private static List<Job> toJobs(TypedQuery<JobRow> query) {
        return query.getResultList().stream().map(JobRow::toJob).toList();
    }

    private static List<String> idsOf(List<Job> jobs) {
        return jobs.stream().map(Job::id).toList();
    }
}
