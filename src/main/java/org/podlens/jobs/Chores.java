package org.podlens.jobs;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.podlens.database.Outages;
import org.podlens.refusal.Faults;

/** Gives each {@link Chore} its thread. */
@Singleton
@Startup
@DependsOn("Migrations")
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class Chores {
    private static final Logger LOG = Logger.getLogger(Chores.class.getName());

    private final CountDownLatch stopping = new CountDownLatch(1);

    @Resource
    ManagedThreadFactory threads;

    @Inject
    Instance<Chore> chores;

    @Inject
    StartGate gate;

    @PostConstruct
    void start() {
        chores.forEach(chore -> threads.newThread(() -> repeat(chore)).start());
    }

    /** No interrupt, which would make the embedded database close its file. */
    @PreDestroy
    void stop() {
        stopping.countDown();
        chores.forEach(chore -> attempt(chore, chore::finish, false));
    }

    private void repeat(Chore chore) {
        try {
            boolean failing = !attempt(chore, gate::pass, true);
            while (!stopping.await(chore.pause().toMillis(), TimeUnit.MILLISECONDS)) {
                failing = !attempt(chore, chore::round, failing || stopping.getCount() == 0);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static boolean attempt(Chore chore, Runnable work, boolean quietly) {
        try {
            work.run();
            return true;
        } catch (RuntimeException e) {
            if (!quietly) {
                LOG.warning(chore.getClass().getName().replaceFirst("\\$.*", "") + " has to wait: "
                        + (Outages.explain(e) ? Faults.nameOf(e) : Faults.traceOf(e)));
            }
            return false;
        }
    }
}
