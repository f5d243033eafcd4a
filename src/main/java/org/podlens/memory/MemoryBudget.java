package org.podlens.memory;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.podlens.refusal.Refusal;

/**
 * The heap that large documents may take, shared among the requests and jobs of one node. Each of those runs in a
 * {@link Scope}, and holds its share until the scope closes.
 */
@ApplicationScoped
public class MemoryBudget {

    private static final long MIB = 1 << 20;
    private static final long KEPT_FOR_THE_SERVER = 256 * MIB;
    /** A document is in memory as it was read, as a result that grows, and as that result's final copy. */
    private static final int COPIES = 3;

    private static final ThreadLocal<@Nullable Scope> CURRENT = new ThreadLocal<>();

    private final Semaphore mebibytes;
    private final int total;
    private final Duration patience;

    public MemoryBudget() {
        this(Runtime.getRuntime().maxMemory() - KEPT_FOR_THE_SERVER, Duration.ofSeconds(30));
    }

    MemoryBudget(long bytes, Duration patience) {
        this.total = (int) Math.max(1, Math.min(Integer.MAX_VALUE, bytes / MIB));
        this.mebibytes = new Semaphore(total, true);
        this.patience = patience;
    }

    public Scope open() {
        Scope scope = new Scope(CURRENT.get());
        CURRENT.set(scope);
        return scope;
    }

    /** Waits until this thread's scope may hold a document of the given size. Outside a scope, nothing is counted. */
    public void reserve(long size) {
        Scope scope = CURRENT.get();
        int needed = (int) Math.min(total, COPIES * size / MIB);
        if (scope == null || needed <= scope.held) {
            return;
        }
        // Giving back before asking for more keeps two growing scopes from waiting for each other.
        scope.release();
        try {
            if (mebibytes.tryAcquire(needed, patience.toMillis(), TimeUnit.MILLISECONDS)) {
                scope.held = needed;
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new Refusal(Refusal.Reason.UNAVAILABLE, "The server is busy with other large documents; try again");
    }

    /** One request's or one job's share. */
    public final class Scope {

        private final @Nullable Scope outer;
        private int held;

        private Scope(@Nullable Scope outer) {
            this.outer = outer;
        }

        private void release() {
            if (held > 0) {
                mebibytes.release(held);
                held = 0;
            }
        }

        public void close() {
            release();
            if (outer == null) {
                CURRENT.remove();
            } else {
                CURRENT.set(outer);
            }
        }
    }
}
