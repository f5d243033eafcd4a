package org.podlens.storage.groups;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.podlens.identity.Agent;
import org.podlens.identity.Caller;
import org.podlens.identity.Presented;
import org.podlens.platform.refusal.Refusal;
import org.podlens.platform.tracing.Trace;
import org.podlens.platform.turns.Shares;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.pods.PodWrite;
import org.podlens.storage.pods.SharedTransaction;

/** A small write that whoever has its pod's turn may do for it. Its own thread sleeps until it is settled. */
final class WaitingWrite<T> implements SharedTransaction.Writer {
    private final ResourcePath path;
    private final Caller author;
    private final Function<PodWrite, T> work;
    private final Optional<Trace> trace = Trace.current();
    private final CompletableFuture<Outcome<T>> settled = new CompletableFuture<>();
    private Outcome<T> ifCommitted = Optional::empty;

    /** Gives the write's result or throws its failure. Empty means that nothing was stored, and it must run alone. */
    interface Outcome<T> {
        Optional<T> get();
    }

    WaitingWrite(ResourcePath path, Caller author, Function<PodWrite, T> work) {
        this.path = path;
        this.author = author;
        this.work = work;
    }

    @Override
    public ResourcePath path() {
        return path;
    }

    @Override
    public Caller author() {
        return author;
    }

    @Override
    public Optional<Trace> trace() {
        return trace;
    }

    /** What its author presents. A write locks those grants until it commits. */
    List<Presented> grants() {
        return author instanceof Agent agent ? agent.presented() : List.of();
    }

    /** A refusal is kept until the commit, as a result is: it may rest on an earlier write of the group. */
    @Override
    public void applyTo(PodWrite write) {
        try {
            T result = Trace.within(trace, () -> work.apply(write));
            ifCommitted = () -> Optional.of(result);
        } catch (Refusal refusal) {
            if (!write.changes().isEmpty() || refusal.reason() == Refusal.Reason.UNAVAILABLE) {
                throw refusal;
            }
            ifCommitted = failing(refusal);
        }
    }

    void committed() {
        settled.complete(ifCommitted);
    }

    void failed(RuntimeException failure) {
        settled.complete(failing(failure));
    }

    void rolledBack() {
        settled.complete(Optional::empty);
    }

    /** Sleeps until the write is settled, its own turn comes, or the time is over. */
    void sleep(Shares.Ticket turn, Duration most) {
        try {
            CompletableFuture.anyOf(settled, turn.turn().toCompletableFuture())
                    .get(most.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException late) {
            // The caller finds out where it stands.
        }
    }

    /** For a write that is in a group, whose transaction the database's time limits bring to an end. */
    Optional<T> awaitOutcome() {
        return settled.join().get();
    }

    private Outcome<T> failing(RuntimeException failure) {
        return () -> {
            throw failure;
        };
    }
}
