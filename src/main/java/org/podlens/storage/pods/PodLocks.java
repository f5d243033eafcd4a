package org.podlens.storage.pods;

import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.podlens.identity.Caller;
import org.podlens.jobs.Outbox;
import org.podlens.platform.database.Sql;
import org.podlens.platform.encryption.PodKeys;
import org.podlens.platform.refusal.Refusal;
import org.podlens.platform.tracing.Trace;
import org.podlens.storage.Written;

/**
 * Every change to a pod goes through here. A write locks the pod's row first, so writes to one pod take turns on every node:
 * whatever a write has checked stays true until it commits, and two writes cannot deadlock. On each node only the write
 * whose turn it is asks the database, so the writes that wait for a busy pod hold no connection.
 */
@Stateless
public class PodLocks {

    @Inject
    Sql sql;

    @Inject
    PodTurns turns;

    @Inject
    PodKeys keys;

    @Inject
    Clock clock;

    @Inject
    Outbox outbox;

    @Inject
    Event<Written> written;

    @Resource
    TransactionSynchronizationRegistry transactions;

    /** Does the work under the pod's lock, and tells of its changes, in the caller's transaction or a new one. */
    public <T> T under(String podName, Caller author, Function<PodWrite, T> work) {
        PodWrite write = lock(podName, author);
        T result = work.apply(write);
        write.flush();
        tell(List.of(write));
        return result;
    }

    /** Does a group's writes in a new transaction. It gathers only under the lock, so that nobody joins a wait for another node. */
    public void underTogether(String podName, SharedTransaction group) {
        PodWrite write = lock(podName, Caller.ANONYMOUS);
        List<SharedTransaction.Writer> members = group.gather();
        write.prefetch(members.stream()
                .flatMap(member -> member.path().lineageWithTwins().stream())
                .distinct()
                .toList());
        List<Done> done = new ArrayList<>();
        for (SharedTransaction.Writer member : members) {
            write = new PodWrite(write, member.author());
            member.applyTo(write);
            // A refusal that came out of a bean has doomed the transaction, and the container would not say so.
            if (transactions.getRollbackOnly()) {
                throw new Refusal(Refusal.Reason.UNAVAILABLE, "The write could not be stored; try again");
            }
            if (done.isEmpty() || !done.get(done.size() - 1).trace().equals(member.trace())) {
                done.add(new Done(member.trace(), new ArrayList<>()));
            }
            done.get(done.size() - 1).writes().add(write);
        }
        write.flush();
        done.forEach(each -> Trace.within(each.trace(), () -> {
            tell(each.writes());
            return each;
        }));
        group.beginCommit();
    }

    /** Writes that follow each other and have one trace, which their jobs and events must name. */
    private record Done(Optional<Trace> trace, List<PodWrite> writes) {}

    private PodWrite lock(String podName, Caller author) {
        turns.take(podName);
        PodTable.Locked locked = new PodTable(sql).tryLock(podName, keys).orElseThrow(() -> turns.queueAgain(podName));
        return new PodWrite(sql, locked.encrypter(), locked.pod(), locked.size(), clock.millis(), author);
    }

    private void tell(List<PodWrite> writes) {
        outbox.add(writes.stream().flatMap(write -> write.jobs().stream()).toList());
        List<Written.Part> parts = writes.stream()
                .map(write -> new Written.Part(write.author(), write.changes()))
                .filter(part -> !part.changes().isEmpty())
                .toList();
        if (!parts.isEmpty()) {
            written.fire(new Written(writes.get(writes.size() - 1).pod(), parts));
        }
    }
}
