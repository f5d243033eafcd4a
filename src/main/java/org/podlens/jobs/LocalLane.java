package org.podlens.jobs;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A lane whose jobs this node does itself, one batch at a time and so in the order of their commits. */
abstract class LocalLane implements Chore {
    private static final int MOST_WAITING = 5000;

    private final BlockingQueue<Job> waiting = new LinkedBlockingQueue<>(MOST_WAITING);
    private final Pace pace = new Pace();
    private final Set<String> known = ConcurrentHashMap.newKeySet();

    @Inject
    JobRunner runner;

    abstract int jobsPerRound();

    /** What finds no room is still in the outbox, and is swept up. */
    void offer(Job job) {
        if (known.add(job.id()) && !waiting.offer(job)) {
            known.remove(job.id());
        }
    }

    @Override
    public Duration pause() {
        return Duration.ZERO;
    }

    @Override
    public void round() {
        List<Job> jobs = new ArrayList<>();
        try {
            Job first = waiting.poll(1, TimeUnit.SECONDS);
            if (first != null) {
                jobs.add(first);
                pace.await();
                waiting.drainTo(jobs, jobsPerRound() - 1);
                runner.run(jobs);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            jobs.forEach(job -> known.remove(job.id()));
        }
    }

    /** {@link Lane#EVENTS}. */
    @ApplicationScoped
    static class Prompt extends LocalLane {
        @Override
        int jobsPerRound() {
            return 200;
        }
    }

    /** {@link Lane#EVENTS_BULK}. */
    @ApplicationScoped
    static class Bulk extends LocalLane {
        @Override
        int jobsPerRound() {
            return 5;
        }
    }
}
