package org.podlens.storage.groups;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.podlens.identity.Presented;
import org.podlens.platform.turns.Shares;
import org.podlens.storage.pods.PodTurns;

/** The small writes that sleep on this node until their pod's next transaction takes them along. */
final class Seats {
    /** Each holds a worker while it sleeps, so with the one that has the turn a pod gets no more than an account does. */
    static final int MOST_PER_POD = 19;

    /** A group waits this long for the writers of the one before, who are likely to be back. */
    private static final Duration GATHERING = Duration.ofMillis(1);

    /** By pod, in the order of their arrival. A write keeps its seat until it has its outcome. */
    private final Map<String, List<Seat>> seats = new HashMap<>();

    private final Map<String, CountDownLatch> gathering = new HashMap<>();

    /** How many writers each busy pod had when its last group ended. */
    private final Cache<String, Integer> crowds = Caffeine.newBuilder()
            .expireAfterWrite(PodTurns.MOMENT)
            .executor(Runnable::run)
            .build();

    /** A write, and its own place in the queue for the pod's turn. */
    static final class Seat {
        private final WaitingWrite<?> write;
        private final Shares.Ticket turn;
        private boolean taken;

        Seat(WaitingWrite<?> write, Shares.Ticket turn) {
            this.write = write;
            this.turn = turn;
        }

        private String pod() {
            return write.path().pod();
        }
    }

    /** False if the pod has no seat left. */
    synchronized boolean sitDown(Seat seat) {
        if (countAt(seat.pod()) >= MOST_PER_POD) {
            return false;
        }
        seats.computeIfAbsent(seat.pod(), unused -> new ArrayList<>()).add(seat);
        Optional.ofNullable(gathering.get(seat.pod())).ifPresent(CountDownLatch::countDown);
        return true;
    }

    /** False if a group has taken the write. */
    synchronized boolean leaveUnlessTaken(Seat seat) {
        if (!seat.taken) {
            leave(seat);
        }
        return !seat.taken;
    }

    synchronized void leave(Seat seat) {
        seats.computeIfPresent(seat.pod(), (same, all) -> all.remove(seat) && all.isEmpty() ? null : all);
    }

    synchronized int countAt(String pod) {
        return seats.getOrDefault(pod, List.of()).size();
    }

    /** The writes that join the one whose turn it is. A lone writer never waits here. */
    List<WaitingWrite<?>> takeAlong(WaitingWrite<?> first) {
        String pod = first.path().pod();
        try {
            // Whether or not they all came, the group is those who are here.
            boolean unused = expect(pod).await(GATHERING.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return take(pod, first.grants());
    }

    /** Past half of the seats a group gains more by starting, while the next one gathers. */
    synchronized void groupEnds(String pod, int members) {
        int crowd = Math.min(members + waitingAt(pod).size(), (MOST_PER_POD + 1) / 2);
        if (crowd > 1) {
            crowds.put(pod, crowd);
        } else {
            crowds.invalidate(pod);
        }
    }

    private synchronized CountDownLatch expect(String pod) {
        int others = Objects.requireNonNullElse(crowds.getIfPresent(pod), 1) - 1;
        CountDownLatch missing =
                new CountDownLatch(Math.max(0, others - waitingAt(pod).size()));
        gathering.put(pod, missing);
        return missing;
    }

    /**
     * None of these has the turn, so giving up their places in its queue lets nobody else in. Those with other grants
     * than the group's stay: locked in the order of their arrival, grants could deadlock with a revocation.
     */
    private synchronized List<WaitingWrite<?>> take(String pod, List<Presented> grantsOfFirst) {
        gathering.remove(pod);
        List<WaitingWrite<?>> writes = new ArrayList<>();
        List<Presented> grants = grantsOfFirst;
        for (Seat seat : waitingAt(pod)) {
            List<Presented> own = seat.write.grants();
            grants = grants.isEmpty() ? own : grants;
            if (own.isEmpty() || own.equals(grants)) {
                seat.taken = true;
                seat.turn.release();
                writes.add(seat.write);
            }
        }
        return writes;
    }

    private List<Seat> waitingAt(String pod) {
        return seats.getOrDefault(pod, List.of()).stream()
                .filter(seat -> !seat.taken)
                .toList();
    }
}
