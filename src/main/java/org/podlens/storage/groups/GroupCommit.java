package org.podlens.storage.groups;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.function.Function;
import org.podlens.identity.Caller;
import org.podlens.platform.database.Sql;
import org.podlens.platform.turns.Holdings;
import org.podlens.platform.turns.Need;
import org.podlens.platform.turns.Shares;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.pods.PodLocks;
import org.podlens.storage.pods.PodTurns;
import org.podlens.storage.pods.PodWrite;

/**
 * Commits the small writes that wait for one pod together. Whichever gets the pod's lock does the others too, one after
 * another, and they share its statements and its commit. Each is checked and answered as if it had run alone. If one
 * fails in a way that ends the transaction, each does run alone.
 */
@ApplicationScoped
public class GroupCommit {
    final Seats seats = new Seats();

    @Inject
    PodLocks podLocks;

    @Inject
    PodTurns turns;

    @Inject
    Sql sql;

    /** Whether content of this size lies in its resource's row, so that storing it takes no time and no memory to speak of. */
    public static boolean suits(long size) {
        return PodWrite.fitsInRow(size);
    }

    /**
     * As {@link PodLocks#under}, for work at or directly under a path. It may run on another thread, and twice. It must
     * read resources and change anything through its {@link PodWrite} alone, and must wait for no share.
     */
    public <T> T write(ResourcePath path, Caller author, Function<PodWrite, T> work) {
        return Holdings.current()
                .filter(holdings -> !sql.isInTransaction())
                .flatMap(holdings -> inGroup(new WaitingWrite<>(path, author, work), holdings))
                .orElseGet(() -> podLocks.under(path.pod(), author, work));
    }

    private <T> Optional<T> inGroup(WaitingWrite<T> write, Holdings holdings) {
        String pod = write.path().pod();
        Need need = turns.needFor(pod);
        Shares.Ticket turn = holdings.ask(need);
        Seats.Seat seat = new Seats.Seat(write, turn);
        if (!turn.isGranted() && seats.sitDown(seat)) {
            write.sleep(turn, PodTurns.MOMENT);
            if (!seats.leaveUnlessTaken(seat)) {
                try {
                    return write.awaitOutcome();
                } finally {
                    seats.leave(seat);
                }
            }
        }
        holdings.keep(turn, need);
        WriteGroup group = new WriteGroup(write, seats);
        group.run(() -> podLocks.underTogether(pod, group));
        return write.awaitOutcome();
    }
}
