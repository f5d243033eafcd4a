package org.podlens.jobs;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Work in which owners take turns. An owner has one turn at a time, so her work keeps its order and takes one worker
 * however much of it there is, and after each turn she goes to the back.
 */
public final class FairQueue<T> {
    static final int MOST_PER_OWNER = 5000;
    static final int MOST_IN_ALL = 50_000;

    /** An owner has room for so many even in a queue that others have filled. */
    private static final int LEAST_PER_OWNER = 100;

    /**
     * How turns are given.
     *
     * @param gap the least time between the starts of an owner's turns. A batch costs much the same whatever its size,
     *     so a busy owner does better with fewer and larger ones, while the first after a quiet spell does not wait.
     * @param urgent whether somebody waits for the work. The gap is then at most three times as long as the last turn
     *     took, so it is next to nothing until the node is busy
     */
    public record Rules(int turnsAtOnce, int itemsPerTurn, Duration gap, boolean urgent) {
        public Rules(int turnsAtOnce, int itemsPerTurn, Duration gap) {
            this(turnsAtOnce, itemsPerTurn, gap, false);
        }

        long gapAfter(long turnNanos) {
            return urgent ? Math.min(gap.toNanos(), 3 * turnNanos) : gap.toNanos();
        }
    }

    /** An item with its owner. A turn holds items of one batch only. */
    public record Entry<T>(String owner, String batch, T item) {}

    /** Whoever gets one must end it or put it back. */
    public record Turn<T>(String owner, String batch, List<T> items) {}

    private final Rules rules;

    /** In the order of their next turn. */
    private final Map<String, Backlog<T>> owners = new LinkedHashMap<>();

    private int size;
    private int turns;
    private int heldUpTurns;

    public FairQueue(Rules rules) {
        this.rules = rules;
    }

    /** False if there is no room. An item that is waiting or in a turn is not added again. */
    public synchronized boolean add(Entry<T> entry) {
        Backlog<T> backlog = owners.computeIfAbsent(entry.owner(), owner -> new Backlog<>());
        if (backlog.known.size() >= (size < MOST_IN_ALL ? MOST_PER_OWNER : LEAST_PER_OWNER)) {
            return false;
        }
        if (backlog.known.add(entry.item())) {
            backlog.batch(entry.batch()).add(entry.item());
            size++;
            notifyAll();
        }
        return true;
    }

    /** For a caller that brings work and can do some: it gets the next turn before any waiting worker does. */
    public synchronized Optional<Turn<T>> addAndPoll(Collection<Entry<T>> entries) {
        entries.forEach(this::add);
        return poll();
    }

    /** Empty if no turn has come within that time. */
    public synchronized Optional<Turn<T>> take(Duration patience) {
        long end = System.nanoTime() + patience.toNanos();
        Optional<Turn<T>> turn = poll();
        try {
            while (turn.isEmpty() && end - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, Math.min(end - System.nanoTime(), nanosUntilARestEnds()));
                turn = poll();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return turn;
    }

    public synchronized void end(Turn<T> turn) {
        Backlog<T> backlog = close(turn);
        turn.items().forEach(backlog.known::remove);
        size -= turn.items().size();
        backlog.heldUp = false;
        backlog.restsUntil = backlog.turnBegan + rules.gapAfter(System.nanoTime() - backlog.turnBegan);
    }

    /**
     * Ends a turn that was held up by something else, and keeps its items for after a rest. Until a turn of hers ends
     * well, the owner shares half of the workers with all who are held up.
     */
    public synchronized void putBack(Turn<T> turn, Duration rest) {
        Backlog<T> backlog = close(turn);
        for (int i = turn.items().size() - 1; i >= 0; i--) {
            backlog.batch(turn.batch()).addFirst(turn.items().get(i));
        }
        backlog.heldUp = true;
        backlog.restsUntil = System.nanoTime() + rest.toNanos();
    }

    private Optional<Turn<T>> poll() {
        long now = System.nanoTime();
        Iterator<Map.Entry<String, Backlog<T>>> each = owners.entrySet().iterator();
        while (turns < rules.turnsAtOnce() && each.hasNext()) {
            Map.Entry<String, Backlog<T>> owner = each.next();
            Backlog<T> backlog = owner.getValue();
            if (backlog.inTurn || backlog.restsUntil - now > 0) {
                continue;
            }
            if (backlog.batches.isEmpty()) {
                each.remove();
            } else if (!backlog.heldUp || heldUpTurns < Math.max(1, rules.turnsAtOnce() / 2)) {
                turns++;
                heldUpTurns += backlog.heldUp ? 1 : 0;
                backlog.inTurn = true;
                backlog.turnBegan = now;
                return Optional.of(backlog.nextTurn(owner.getKey(), rules.itemsPerTurn()));
            }
        }
        return Optional.empty();
    }

    /** At least a millisecond, which also covers a rest that has ended since the last look. */
    private long nanosUntilARestEnds() {
        long moment = TimeUnit.MILLISECONDS.toNanos(1);
        long now = System.nanoTime();
        boolean free = turns < rules.turnsAtOnce();
        boolean freeForHeldUp = heldUpTurns < Math.max(1, rules.turnsAtOnce() / 2);
        return owners.values().stream()
                .filter(backlog -> free && !backlog.inTurn && !backlog.batches.isEmpty())
                .filter(backlog -> freeForHeldUp || !backlog.heldUp)
                .mapToLong(backlog -> Math.max(moment, backlog.restsUntil - now))
                .min()
                .orElse(Long.MAX_VALUE);
    }

    private Backlog<T> close(Turn<T> turn) {
        Backlog<T> backlog = Objects.requireNonNull(owners.remove(turn.owner()));
        owners.put(turn.owner(), backlog);
        backlog.inTurn = false;
        turns--;
        heldUpTurns -= backlog.heldUp ? 1 : 0;
        notifyAll();
        return backlog;
    }

    /** One owner's items. Her batches take turns too. */
    private static final class Backlog<T> {
        final Map<String, Deque<T>> batches = new LinkedHashMap<>();
        final Set<T> known = new HashSet<>();
        long restsUntil = System.nanoTime();
        long turnBegan;
        boolean inTurn;
        boolean heldUp;

        Deque<T> batch(String name) {
            return batches.computeIfAbsent(name, unused -> new ArrayDeque<>());
        }

        Turn<T> nextTurn(String owner, int most) {
            String name = batches.keySet().iterator().next();
            Deque<T> waiting = Objects.requireNonNull(batches.remove(name));
            List<T> items = new ArrayList<>();
            while (items.size() < most && !waiting.isEmpty()) {
                items.add(waiting.remove());
            }
            if (!waiting.isEmpty()) {
                batches.put(name, waiting);
            }
            return new Turn<>(owner, name, items);
        }
    }
}
