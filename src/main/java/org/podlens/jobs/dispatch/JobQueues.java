package org.podlens.jobs.dispatch;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.podlens.jobs.FairQueue;
import org.podlens.jobs.Job;
import org.podlens.jobs.Lane;
import org.podlens.jobs.Outbox;
import org.podlens.jobs.Task;
import org.podlens.jobs.supervision.ParallelLoop;
import org.podlens.jobs.supervision.Supervisor;

/**
 * The jobs that have reached this node, by lane. A JMS queue serves whoever came first, so a consumer sorts a message's
 * jobs in here and does at most one turn. The lane's workers do the rest, while the consumer reads on.
 */
@ApplicationScoped
public class JobQueues {
    private static final Duration REST = Duration.ofSeconds(1);
    private static final Duration IDLE_ROUND = Duration.ofSeconds(1);

    private final Map<Lane, FairQueue<String>> queues =
            Stream.of(Lane.values()).collect(Collectors.toMap(lane -> lane, lane -> new FairQueue<>(lane.rules())));

    @Inject
    Outbox outbox;

    @Inject
    JobRunner runner;

    @Inject
    Supervisor supervisor;

    /** Never throws: the outbox, not the broker, decides when a job is tried again. */
    public void receive(Lane lane, Message message) {
        supervisor.attempt("Consumer of " + lane, () -> receive(lane, idsIn(message)));
    }

    public void receive(Lane lane, List<String> ids) {
        if (ids.isEmpty()) {
            return;
        }
        List<Job> found = outbox.find(ids);
        List<FairQueue.Entry<String>> own = new ArrayList<>();
        for (Job job : found) {
            if (job.task().lane() == lane) {
                own.add(entryOf(job));
            } else {
                offer(job);
            }
        }
        queueOf(lane).addAndPoll(own).ifPresent(turn -> run(lane, turn, found));
    }

    /** What finds no room is still in the outbox, and is swept up. */
    void offer(Job job) {
        queueOf(job.task().lane()).add(entryOf(job));
    }

    public ParallelLoop workersOf(Lane lane) {
        return new ParallelLoop() {
            @Override
            public int threads() {
                return lane.rules().turnsAtOnce();
            }

            @Override
            public Duration pause() {
                return Duration.ZERO;
            }

            @Override
            public void round() {
                queueOf(lane).take(IDLE_ROUND).ifPresent(turn -> run(lane, turn, List.of()));
            }
        };
    }

    private void run(Lane lane, FairQueue.Turn<String> turn, List<Job> justRead) {
        boolean heldUp = false;
        try {
            // Jobs that have waited here are read only now, because another node may have done them meanwhile.
            List<Job> jobs = justRead.stream()
                    .filter(job -> turn.items().contains(job.id()))
                    .toList();
            heldUp = runner.run(jobs.size() == turn.items().size() ? jobs : outbox.find(turn.items()))
                    == JobRunner.Result.HELD_UP;
        } finally {
            if (heldUp) {
                queueOf(lane).putBack(turn, REST);
            } else {
                queueOf(lane).end(turn);
            }
        }
    }

    private FairQueue<String> queueOf(Lane lane) {
        return Objects.requireNonNull(queues.get(lane));
    }

    private static FairQueue.Entry<String> entryOf(Job job) {
        Task task = job.task();
        return new FairQueue.Entry<>(task.owner(), task.kind() + ' ' + task.subject(), job.id());
    }

    private static List<String> idsIn(Message message) {
        try {
            return Stream.of(Objects.requireNonNullElse(message.getBody(String.class), "")
                            .split(" "))
                    .filter(id -> !id.isEmpty())
                    .toList();
        } catch (JMSException e) {
            throw new IllegalArgumentException("A message holds no text", e);
        }
    }
}
