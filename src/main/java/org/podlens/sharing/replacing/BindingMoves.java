package org.podlens.sharing.replacing;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.podlens.jobs.Job;
import org.podlens.jobs.Lane;
import org.podlens.jobs.Outbox;
import org.podlens.sharing.Redefining;
import org.podlens.storage.pods.PodLocks;
import org.podlens.storage.pods.PodStore;
import org.podlens.storage.pods.PodWrite;
import org.podlens.views.bindings.Bindable;
import org.podlens.views.bindings.Binding;
import org.podlens.views.bindings.ReplaceableBindings;

/**
 * Moves a replacement's bindings in rounds. A round gives each pod that has some a job of its own, so a busy pod holds up
 * no other. The last of those starts another round, which finds what was bound meanwhile, or ends the replacement.
 */
@Stateless
public class BindingMoves {
    /** Few enough that the pod's own writes get a turn soon. */
    private static final int BATCH_SIZE = 50;

    @Inject
    ReplacementStore store;

    @Inject
    ReplaceableBindings replaceable;

    @Inject
    Redefining redefining;

    @Inject
    PodLocks podLocks;

    @Inject
    PodStore podStore;

    @Inject
    Outbox outbox;

    public void startRound(Job job) {
        store.moving(job.task().subject()).ifPresent(replacement -> {
            List<String> pods = replaceable.podsWithReplaceable(replacement.oldId());
            if (pods.isEmpty()) {
                store.markDone(replacement.id());
            } else {
                outbox.replace(
                        job,
                        pods.stream()
                                .map(pod -> ReplacementHandler.inPod(replacement, pod))
                                .toList());
            }
        });
    }

    /** One batch, its count and the next job commit together. The batch is chosen under the lock, after any change by the owner. */
    public void moveSome(Job job) {
        store.moving(job.task().subject()).ifPresent(replacement -> {
            // The pod can have been erased since the round began.
            int moved = podStore.find(job.task().argument())
                    .map(pod -> podLocks.under(pod.name(), replacement.author(), write -> move(write, replacement)))
                    .orElse(0);
            store.countMoved(replacement.id(), moved);
            outbox.replace(job, moved == BATCH_SIZE ? List.of(job.task()) : List.of());
            if (!outbox.hasJobsOf(replacement.id())) {
                outbox.add(List.of(ReplacementHandler.round(replacement)));
            }
        });
    }

    private int move(PodWrite write, Replacement replacement) {
        Bindable next = new Bindable(
                Optional.of(replacement.by().id()), replacement.by().definition());
        List<Binding> batch = replaceable.replaceableIn(write.pod(), replacement.oldId(), BATCH_SIZE);
        return batch.isEmpty()
                ? 0
                : redefining.narrow(write, batch, next, Lane.BULK).size();
    }
}
