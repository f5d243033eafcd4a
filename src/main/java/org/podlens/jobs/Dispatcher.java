package org.podlens.jobs;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.podlens.refusal.Faults;

/** Keeps the courier running, and sweeps the outbox for jobs whose message was lost or whose back-off is over. */
@Singleton
@Startup
@DependsOn("Migrations")
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class Dispatcher {

    private static final Logger LOG = Logger.getLogger(Dispatcher.class.getName());
    private static final Duration TICK = Duration.ofSeconds(1);
    private static final int JOBS_PER_SWEEP = 1000;

    private final AtomicBoolean running = new AtomicBoolean(true);
    private final AtomicBoolean sweepFailing = new AtomicBoolean();
    private @Nullable Future<?> sweeping;
    private @Nullable Thread delivering;

    @Resource
    ManagedThreadFactory threads;

    @Resource
    ManagedScheduledExecutorService scheduler;

    @Inject
    Courier courier;

    @Inject
    Outbox outbox;

    @PostConstruct
    void start() {
        delivering = threads.newThread(this::deliver);
        delivering.start();
        sweeping =
                scheduler.scheduleWithFixedDelay(this::sweep, TICK.toMillis(), TICK.toMillis(), TimeUnit.MILLISECONDS);
    }

    @PreDestroy
    void stop() {
        running.set(false);
        if (sweeping != null) {
            sweeping.cancel(false);
        }
        if (delivering != null) {
            // What it has not sent stays in the outbox, for another node or the next start.
            delivering.interrupt();
        }
    }

    private void deliver() {
        try {
            while (running.get()) {
                courier.deliver(TICK);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void sweep() {
        try {
            courier.accept(outbox.takeOverdue(JOBS_PER_SWEEP));
            sweepFailing.set(false);
        } catch (RuntimeException e) {
            if (running.get() && !sweepFailing.getAndSet(true)) {
                LOG.warning("The outbox cannot be swept for now: " + Faults.nameOf(e));
            }
        }
    }
}
