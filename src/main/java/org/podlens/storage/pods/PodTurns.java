package org.podlens.storage.pods;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.time.Duration;
import org.podlens.platform.refusal.Refusal;
import org.podlens.platform.settings.LiveSettings;
import org.podlens.platform.settings.Setting;
import org.podlens.platform.turns.Holdings;
import org.podlens.platform.turns.Need;
import org.podlens.platform.turns.Shares;

/** The queue in which this node's requests and jobs wait for a pod's lock, one queue for each pod. */
@ApplicationScoped
public class PodTurns {

    /** Long enough for the few ordinary writes that may be ahead. */
    public static final Duration MOMENT = Duration.ofMillis(100);

    private final Shares turns = new Shares(Long.MAX_VALUE, 1);

    @Resource
    TransactionSynchronizationRegistry transactions;

    @Inject
    LiveSettings settings;

    /** Holds the pod's turn until the transaction ends. If others are ahead, it throws the refusal that makes the work wait and run again. */
    void take(String pod) {
        Holdings.current().ifPresent(holdings -> {
            Shares.Ticket turn = holdings.take(needFor(pod), MOMENT);
            transactions.registerInterposedSynchronization(new Synchronization() {
                @Override
                public void beforeCompletion() {
                    // The lock is held until the commit is over.
                }

                @Override
                public void afterCompletion(int status) {
                    turn.release();
                }
            });
        });
    }

    /** The refusal that sends work to the back of the queue, when its turn came while another node had the lock. */
    Refusal queueAgain(String pod) {
        Need need = needFor(pod);
        return Holdings.current()
                .map(holdings -> holdings.queueAgain(need))
                .orElseGet(() -> new Refusal(Refusal.Reason.UNAVAILABLE, need.excuse()));
    }

    public Need needFor(String pod) {
        return new Need(turns, pod, 1, settings.get(Setting.MAX_WAIT), "The pod is busy with other writes; try again");
    }
}
