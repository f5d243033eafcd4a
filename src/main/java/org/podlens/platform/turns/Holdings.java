package org.podlens.platform.turns;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.podlens.platform.refusal.Refusal;

/**
 * The shares that one request or job holds. Such work runs in passes. A pass that finds no room ends in a refusal, which
 * rolls back its transaction, and leaves a {@link Wait}. The work then holds nothing but its place in that queue, and
 * when its turn comes it runs again from the start. So nobody waits while holding something shared, and whoever has
 * waited checks everything again.
 */
public final class Holdings implements AutoCloseable {

    private static final ThreadLocal<@Nullable Holdings> CURRENT = new ThreadLocal<>();

    /** Near the front of a queue, a moment's sleep is cheaper than another pass. */
    private static final int MOST_SLEEPERS = 8;

    private final List<Shares.Ticket> tickets = new ArrayList<>();

    /** The time already lost to each thing, so that a long wait for memory leaves the patience for a lock whole. */
    private final Map<Shares, Duration> lost = new HashMap<>();

    private String account;
    private Shares.@Nullable Ticket awaited;
    private @Nullable Need missing;
    private @Nullable Need lastMissing;
    private long lastMissed;

    /** What a pass waits for, how much longer it may, and the answer if its turn has not come by then. */
    public record Wait(CompletionStage<Void> turn, Duration patience, Refusal refusal) {}

    /** The account is whoever must wait when this work asks for too much: a caller's WebID, or a job's owner. */
    public Holdings(String account) {
        this.account = account;
    }

    /** Empty outside a request or a job, where nothing is counted. */
    public static Optional<Holdings> current() {
        return Optional.ofNullable(CURRENT.get());
    }

    /** Runs work to its end on a thread that may sleep between the passes. */
    public static void run(String account, Runnable work) {
        try (Holdings holdings = new Holdings(account)) {
            while (!holdings.passes(work)) {
                holdings.sleepUntilTurn();
            }
        }
    }

    public synchronized String account() {
        return account;
    }

    public synchronized void chargeTo(String newAccount) {
        account = newAccount;
    }

    /** Makes these the current thread's holdings. A share that was waited for is there for this pass to take. */
    public synchronized void beginPass() {
        if (awaited != null) {
            tickets.add(awaited);
        }
        awaited = null;
        missing = null;
        CURRENT.set(this);
    }

    /** Gives back all shares. The result is present if the pass was refused one, and may run again when it is free. */
    public synchronized Optional<Wait> endPass() {
        CURRENT.remove();
        releaseShares();
        return awaited == null || missing == null
                ? Optional.empty()
                : Optional.of(new Wait(awaited.turn(), patienceFor(missing), refusalOf(missing)));
    }

    /** Holds a share until the pass ends or the ticket is released, or else ends the pass with a refusal. */
    public Shares.Ticket take(Need need) {
        return take(need, Duration.ZERO);
    }

    /** As {@link #take(Need)}, in place of a smaller share of the same thing, which would count against the new one. */
    public synchronized void grow(Need need) {
        if (held(need).isEmpty()) {
            tickets.stream().filter(ticket -> ticket.isOf(need.shares())).forEach(Shares.Ticket::release);
            tickets.removeIf(ticket -> !ticket.isGranted());
            take(need);
        }
    }

    /** For a share that others hold only for moments: it first sleeps for up to {@code moment}. */
    public Shares.Ticket take(Need need, Duration moment) {
        Shares.Ticket ticket = ask(need);
        if (!ticket.isGranted() && ticket.ahead() < MOST_SLEEPERS) {
            ticket.await(moment);
        }
        return keep(ticket, need);
    }

    /** A share or a place in its queue, for work that may turn out not to need it. It must be kept or released. */
    public Shares.Ticket ask(Need need) {
        return held(need).orElseGet(() -> need.shares().request(need.holder(), need.amount()));
    }

    /** Holds what was asked for as {@link #take(Need)} does, or ends the pass if its turn has not come. */
    public synchronized Shares.Ticket keep(Shares.Ticket ticket, Need need) {
        if (!ticket.isGranted()) {
            throw await(ticket, need);
        }
        if (!tickets.contains(ticket)) {
            tickets.add(ticket);
        }
        return ticket;
    }

    /** The refusal that ends a pass which had its turn and could not use it. The work goes to the back of the queue. */
    public synchronized Refusal queueAgain(Need need) {
        return await(need.shares().request(need.holder(), need.amount()), need);
    }

    @Override
    public synchronized void close() {
        releaseShares();
        if (awaited != null) {
            awaited.release();
        }
    }

    private synchronized Optional<Shares.Ticket> held(Need need) {
        return tickets.stream()
                .filter(ticket -> ticket.covers(need.shares(), need.holder(), need.amount()))
                .findFirst();
    }

    private Refusal await(Shares.Ticket ticket, Need need) {
        if (awaited != null) {
            awaited.release();
        }
        awaited = ticket;
        missing = need;
        long now = System.nanoTime();
        if (lastMissing != null) {
            lost.merge(lastMissing.shares(), Duration.ofNanos(now - lastMissed), Duration::plus);
        }
        lastMissing = need;
        lastMissed = now;
        return refusalOf(need);
    }

    private Duration patienceFor(Need need) {
        Duration left = need.patience()
                .minus(lost.getOrDefault(need.shares(), Duration.ZERO))
                .minusNanos(System.nanoTime() - lastMissed);
        return left.isNegative() ? Duration.ZERO : left;
    }

    private boolean passes(Runnable work) {
        beginPass();
        try {
            work.run();
            return true;
        } catch (Refusal refusal) {
            if (awaited == null || refusal.reason() != Refusal.Reason.UNAVAILABLE) {
                throw refusal;
            }
            return false;
        } finally {
            endPass();
        }
    }

    private void sleepUntilTurn() {
        if (awaited != null && missing != null) {
            Duration patience = patienceFor(missing);
            if (patience.isZero() || !awaited.await(patience)) {
                throw refusalOf(missing);
            }
        }
    }

    private void releaseShares() {
        tickets.forEach(Shares.Ticket::release);
        tickets.clear();
    }

    private static Refusal refusalOf(Need need) {
        return new Refusal(Refusal.Reason.UNAVAILABLE, need.excuse());
    }
}
