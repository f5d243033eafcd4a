package org.podlens.storage.groups;

import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.podlens.storage.pods.SharedTransaction;

/** The writes of one transaction: that whose turn it is, and those that were waiting when it got the pod's lock. */
final class WriteGroup implements SharedTransaction {
    private final List<WaitingWrite<?>> members = new ArrayList<>();
    private final String pod;
    private final Seats seats;
    private boolean committing;

    WriteGroup(WaitingWrite<?> first, Seats seats) {
        this.members.add(first);
        this.pod = first.path().pod();
        this.seats = seats;
    }

    /** Runs the transaction, and settles every member whatever becomes of it. */
    void run(Runnable transaction) {
        try {
            transaction.run();
            members.forEach(WaitingWrite::committed);
        } catch (RuntimeException failure) {
            // A commit that fails may have happened all the same, and a POST must not be done twice.
            if (committing || members.size() == 1) {
                members.forEach(member -> member.failed(failure));
            }
        } catch (Error fault) {
            members.forEach(member -> member.failed(new IllegalStateException(fault)));
            throw fault;
        } finally {
            members.forEach(WaitingWrite::rolledBack);
        }
    }

    @Override
    public List<Writer> gather() {
        members.addAll(seats.takeAlong(members.get(0)));
        return List.copyOf(members);
    }

    @Override
    public void beginCommit() {
        committing = true;
        seats.groupEnds(pod, members.size());
    }
}
