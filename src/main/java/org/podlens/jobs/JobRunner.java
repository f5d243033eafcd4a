package org.podlens.jobs;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.podlens.memory.MemoryBudget;
import org.podlens.refusal.Faults;

/** Does the jobs that a message names. One that fails backs off alone; the others are done all the same. */
@ApplicationScoped
public class JobRunner {

    private static final Logger LOG = Logger.getLogger(JobRunner.class.getName());

    /** A job that outlasts its time is sent again, and must not then take up a second consumer. */
    private final Set<String> running = ConcurrentHashMap.newKeySet();

    @Inject
    Outbox outbox;

    @Inject
    MemoryBudget memory;

    @Inject
    Instance<JobHandler> handlers;

    private record Batch(String kind, String subject) {}

    /** Never throws: the outbox, not the broker, decides when a job is tried again. */
    public void receive(Message message) {
        List<String> ids = new ArrayList<>();
        try {
            Stream.of(Objects.requireNonNullElse(message.getBody(String.class), "")
                            .split(" "))
                    .filter(id -> !id.isEmpty() && running.add(id))
                    .forEach(ids::add);
            if (ids.isEmpty()) {
                return;
            }
            run(outbox.find(ids));
        } catch (JMSException | RuntimeException e) {
            LOG.warning("The jobs of a message stay in the outbox: " + Faults.nameOf(e));
        } finally {
            ids.forEach(running::remove);
        }
    }

    void run(List<Job> jobs) {
        jobs.stream()
                .collect(Collectors.groupingBy(
                        job -> new Batch(job.task().kind(), job.task().subject()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach(this::run);
    }

    private void run(Batch batch, List<Job> jobs) {
        Optional<RuntimeException> fault = attempt(batch, jobs);
        if (fault.isEmpty()) {
            outbox.finish(jobs);
        } else if (fault.get() instanceof Broker.Away) {
            LOG.fine("Jobs wait for the broker");
        } else if (jobs.size() > 1) {
            jobs.forEach(job -> run(batch, List.of(job)));
        } else {
            Job job = jobs.get(0);
            outbox.fail(job, Faults.nameOf(fault.get()));
            LOG.warning("Job " + job.id() + " (" + batch.kind() + ") failed, try " + (job.failures() + 1) + ": "
                    + (job.failures() == 0 ? Faults.traceOf(fault.get()) : Faults.nameOf(fault.get())));
        }
    }

    private Optional<RuntimeException> attempt(Batch batch, List<Job> jobs) {
        MemoryBudget.Scope scope = memory.open();
        try {
            handlers.stream()
                    .filter(handler -> handler.kind().equals(batch.kind()))
                    .findFirst()
                    .orElseThrow()
                    .run(batch.subject(), jobs);
            return Optional.empty();
        } catch (RuntimeException e) {
            return Optional.of(e);
        } finally {
            scope.close();
        }
    }
}
