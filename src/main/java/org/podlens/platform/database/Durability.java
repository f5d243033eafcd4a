package org.podlens.platform.database;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import javax.sql.DataSource;

/**
 * Gets the embedded database's commits into its file before anyone is told of them. H2 could do that at each commit, but
 * would then write whole pages of a dozen indexes while the pod is locked, and never compact the file. Here callers that
 * come together share one write. Any other database has done it by the time that a commit returns.
 */
@ApplicationScoped
public class Durability {
    /** Where the last write served several callers, more are likely on their way, and the next waits for them. */
    private static final long GATHERING_NANOS = Duration.ofMillis(1).toNanos() / 2;

    private final AtomicLong asked = new AtomicLong();
    private final Lock lock = new ReentrantLock();
    private final Condition written = lock.newCondition();
    private boolean writing;
    private long done;
    private boolean crowded;
    private volatile boolean needed = true;

    @Inject
    DataSource database;

    @Inject
    DirectWork direct;

    /** Returns once all that was committed before the call would outlast the process. */
    public void await() {
        if (!needed || !mustWrite(asked.incrementAndGet())) {
            return;
        }
        long covered = done;
        try {
            if (crowded) {
                LockSupport.parkNanos(GATHERING_NANOS);
            }
            long waiting = asked.get();
            crowded = waiting - done > 1;
            needed = direct.call(this::write);
            covered = waiting;
        } finally {
            endWrite(covered);
        }
    }

    /** The lock is free during a write, so those whom one write has served leave without waiting for the next. */
    private boolean mustWrite(long turn) {
        lock.lock();
        try {
            while (writing && done < turn) {
                written.awaitUninterruptibly();
            }
            writing |= done < turn;
            return done < turn;
        } finally {
            lock.unlock();
        }
    }

    private void endWrite(long covered) {
        lock.lock();
        try {
            done = covered;
            writing = false;
            written.signalAll();
        } finally {
            lock.unlock();
        }
    }

    private boolean write() {
        try (Connection connection = database.getConnection()) {
            boolean embedded = connection.getMetaData().getDatabaseProductName().equals("H2");
            if (embedded) {
                Statements sql = new Statements(connection);
                // H2 starts writes of its own, and a checkpoint that finds nothing new does not wait for them.
                // So each checkpoint gets a change; and if H2 takes that first, the next round is ours.
                for (int round = 0; round < 2; round++) {
                    sql.update("UPDATE named_lock SET name = name WHERE name = 'checkpoint'");
                    sql.update("CHECKPOINT");
                }
            }
            return embedded;
        } catch (SQLException e) {
            throw Statements.failure(e);
        }
    }
}
