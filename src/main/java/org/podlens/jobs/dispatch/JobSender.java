package org.podlens.jobs.dispatch;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.podlens.jobs.FairQueue;
import org.podlens.jobs.Job;
import org.podlens.jobs.JobsAdded;
import org.podlens.jobs.Lane;
import org.podlens.jobs.Task;
import org.podlens.jobs.broker.Broker;
import org.podlens.jobs.broker.BrokerState;
import org.podlens.jobs.supervision.BackgroundLoop;

/**
 * Takes committed jobs to the broker, away from the threads that serve requests, so that a slow or absent broker
 * holds up no write. Jobs that gather meanwhile travel in one message, in which their owners take turns.
 */
@ApplicationScoped
public class JobSender implements BackgroundLoop {

    private static final int JOBS_PER_MESSAGE = 100;
    private static final int JOBS_PER_TURN = 10;
    private static final Duration IDLE_ROUND = Duration.ofSeconds(1);

    private final FairQueue<Job> waiting = new FairQueue<>(new FairQueue.Rules(1, JOBS_PER_TURN, Duration.ZERO));
    private final Pace pace = new Pace();

    @Inject
    Broker broker;

    @Inject
    BrokerState state;

    @Inject
    JobQueues queues;

    void afterCommit(@Observes(during = TransactionPhase.AFTER_SUCCESS) JobsAdded added) {
        accept(added.jobs());
    }

    /** What is dropped here or later is still in the outbox, and is swept up. */
    void accept(List<Job> jobs) {
        for (Job job : jobs) {
            Task task = job.task();
            if (task.lane().carriesEvents()) {
                queues.offer(job);
            } else if (!state.isAway()) {
                waiting.add(new FairQueue.Entry<>(task.owner(), task.lane().name(), job));
            }
        }
    }

    @Override
    public Duration pause() {
        return Duration.ZERO;
    }

    /** Sends what is waiting or arrives soon, or else an empty message as a heartbeat. */
    @Override
    public void round() {
        List<Job> jobs = new ArrayList<>();
        if (gather(jobs, IDLE_ROUND)) {
            pace.await();
            boolean more = true;
            while (more && jobs.size() < JOBS_PER_MESSAGE) {
                more = gather(jobs, Duration.ZERO);
            }
            pace.sent(jobs.size());
        }
        List<String> live = idsIn(Lane.LIVE, jobs);
        if (!live.isEmpty() || state.needsHeartbeat()) {
            send(Lane.LIVE, live);
        }
        // Each goes alone, so that the nodes share them.
        idsIn(Lane.BULK, jobs).stream().takeWhile(id -> !state.isAway()).forEach(id -> send(Lane.BULK, List.of(id)));
    }

    private boolean gather(List<Job> jobs, Duration patience) {
        Optional<FairQueue.Turn<Job>> turn = waiting.take(patience);
        turn.ifPresent(taken -> {
            waiting.end(taken);
            jobs.addAll(taken.items());
        });
        return turn.isPresent();
    }

    private void send(Lane lane, List<String> ids) {
        try {
            broker.send(lane, ids);
        } catch (Broker.Away | Broker.Refused e) {
            // BrokerState has logged it, and the sweep brings the jobs again.
        }
    }

    private static List<String> idsIn(Lane lane, List<Job> jobs) {
        return jobs.stream()
                .filter(job -> job.task().lane() == lane)
                .map(Job::id)
                .toList();
    }
}
