package org.podlens.storage;

import jakarta.ejb.Stateless;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.EnumSet;
import java.util.Optional;
import org.podlens.identity.Caller;
import org.podlens.refusal.Refusal;

/** What clients may do to a pod's resources. Whether this client may is for the caller to check. */
@Stateless
public class Writer {

    @Inject
    PodWrites writes;

    @Inject
    Event<Deleting> deleting;

    /** What a put left at its path, and whether it is new. */
    public record Stored(Entry entry, boolean created) {}

    public Stored put(Caller author, ResourcePath path, Content content, Precondition precondition) {
        return writes.in(path.pod(), author, write -> {
            Optional<Entry> current = writable(write, path);
            if (current.isEmpty()) {
                Placement.checkNew(write, path);
            }
            precondition.check(current);
            Entry entry = write.save(path, path.isContainer() ? Kind.CONTAINER : Kind.DOCUMENT, content);
            return new Stored(entry, current.isEmpty());
        });
    }

    /** Returns what was deleted. */
    public Entry delete(Caller author, ResourcePath path, Precondition precondition) {
        if (path.isRoot()) {
            throw new Refusal(Refusal.Reason.READ_ONLY, "A pod's root cannot be deleted");
        }
        return writes.in(path.pod(), author, write -> {
            Entry entry = writable(write, path).orElseThrow(Refusal::notFound);
            deleting.fire(new Deleting(path));
            if (path.isContainer()) {
                checkEmpty(write, path);
            }
            precondition.check(Optional.of(entry));
            write.remove(path);
            return entry;
        });
    }

    private static Optional<Entry> writable(PodWrite write, ResourcePath path) {
        Placement.prefetch(write, path);
        if (Placement.isDerived(write, path)) {
            throw new Refusal(
                    Refusal.Reason.READ_ONLY,
                    "Views are read-only: change the source, or delete the destination of the binding");
        }
        return write.find(path);
    }

    private static void checkEmpty(PodWrite write, ResourcePath container) {
        if (write.hasMembers(container, EnumSet.complementOf(EnumSet.of(Kind.VACANT)))) {
            throw Refusal.conflict("The container is not empty");
        }
        if (write.hasMembers(container, EnumSet.of(Kind.VACANT))) {
            throw Refusal.conflict("The container holds the destination of a view binding; delete that first");
        }
    }
}
