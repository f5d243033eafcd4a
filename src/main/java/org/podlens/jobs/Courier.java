package org.podlens.jobs;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;

/**
 * Takes committed jobs to the broker, away from the threads that serve requests, so that a slow or absent broker
 * holds up no write. Jobs that gather meanwhile travel in one message, and are then done in one transaction.
 */
@ApplicationScoped
public class Courier {

    private static final Logger LOG = Logger.getLogger(Courier.class.getName());
    private static final int JOBS_PER_MESSAGE = 100;
    private static final int MOST_WAITING = 20_000;
    private static final Duration HEARTBEAT = Duration.ofSeconds(2);
    private static final Duration SILENCE = Duration.ofSeconds(7);

    private final BlockingQueue<Job> waiting = new LinkedBlockingQueue<>(MOST_WAITING);
    private final Pace pace = new Pace();
    private volatile Instant lastSent = Instant.EPOCH;
    private volatile Instant lastFailed = Instant.EPOCH;
    private final AtomicBoolean brokerAway = new AtomicBoolean();

    @Inject
    Broker broker;

    @Inject
    Clock clock;

    @Inject
    LocalLane.Prompt promptEvents;

    @Inject
    LocalLane.Bulk bulkEvents;

    /** Goes by the last message that was sent, because asking a broker that is away can block for long. */
    public boolean reachesBroker() {
        return !brokerAway.get() && sentWithin(SILENCE);
    }

    /** Whether the broker has been back for so long that every consumer has had time to find it again. */
    public boolean isSteady() {
        return lastFailed.plus(SILENCE).isBefore(clock.instant());
    }

    void afterCommit(@Observes(during = TransactionPhase.AFTER_SUCCESS) JobsAdded added) {
        accept(added.jobs());
    }

    /** What is dropped here or later is still in the outbox, and is swept up. */
    void accept(List<Job> jobs) {
        for (Job job : jobs) {
            switch (job.task().lane()) {
                case LIVE, BULK -> waiting.offer(job);
                case EVENTS -> promptEvents.offer(job);
                case EVENTS_BULK -> bulkEvents.offer(job);
            }
        }
    }

    /** Sends what is waiting, or what arrives within the given time, or else an empty message as a heartbeat. */
    void deliver(Duration patience) throws InterruptedException {
        Job first = waiting.poll(patience.toMillis(), TimeUnit.MILLISECONDS);
        List<Job> jobs = new ArrayList<>();
        if (first != null) {
            pace.await();
            jobs.add(first);
            waiting.drainTo(jobs, JOBS_PER_MESSAGE - 1);
        } else if (sentWithin(HEARTBEAT)) {
            return;
        }
        try {
            send(jobs);
            lastSent = clock.instant();
            if (brokerAway.getAndSet(false)) {
                LOG.info("The broker takes jobs again");
            }
        } catch (RuntimeException e) {
            waiting.clear();
            lastFailed = clock.instant();
            if (!brokerAway.getAndSet(true)) {
                LOG.warning("The broker takes no jobs; they wait in the database: " + e);
            }
        }
    }

    private void send(List<Job> jobs) {
        List<String> live = new ArrayList<>();
        for (Job job : jobs) {
            if (job.task().lane() == Lane.LIVE) {
                live.add(job.id());
            } else {
                broker.send(job.task().lane(), List.of(job.id()));
            }
        }
        if (!live.isEmpty() || jobs.isEmpty()) {
            broker.send(Lane.LIVE, live);
        }
    }

    private boolean sentWithin(Duration time) {
        return lastSent.plus(time).isAfter(clock.instant());
    }
}
