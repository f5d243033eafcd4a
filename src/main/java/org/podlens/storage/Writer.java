package org.podlens.storage;

import jakarta.ejb.Stateless;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.podlens.identity.Caller;
import org.podlens.refusal.Refusal;

/** What clients may do to a pod's resources. Whether this client may is for the caller to check. */
@Stateless
public class Writer {

    @Inject
    PodWrites writes;

    @Inject
    Event<Deleting> deleting;

    @Inject
    Event<Adding> adding;

    @Inject
    Resources resources;

    /** What a write left at its path, and whether it is new. */
    public record Stored(Entry entry, boolean created) {}

    public Stored put(Caller author, ResourcePath path, Content content, Precondition precondition) {
        return writes.in(path.pod(), author, write -> store(write, author, path, precondition, current -> content));
    }

    /** Stores what {@code change} makes of the present content. No other write comes between the two. */
    public Stored edit(
            Caller author, ResourcePath path, Precondition precondition, Function<Optional<Loaded>, Content> change) {
        return writes.in(
                path.pod(),
                author,
                write -> store(
                        write,
                        author,
                        path,
                        precondition,
                        current -> change.apply(current.map(entry ->
                                new Loaded(entry, resources.contentOf(entry).orElseThrow())))));
    }

    /** Gives a container a new member, under a name that is free. The precondition concerns the container. */
    public Stored add(
            Caller author,
            ResourcePath container,
            Slug slug,
            boolean asContainer,
            Precondition precondition,
            Function<ResourcePath, Content> content) {
        return writes.in(container.pod(), author, write -> {
            Entry entry = writable(write, container).orElseThrow(Refusal::notFound);
            if (!container.isContainer()) {
                throw new Refusal(Refusal.Reason.READ_ONLY, "Only a container takes a POST");
            }
            precondition.check(Optional.of(entry));
            ResourcePath wished = slug.in(container, asContainer);
            write.prefetch(List.of(wished, wished.twin()));
            boolean taken =
                    write.find(wished).isPresent() || write.find(wished.twin()).isPresent();
            ResourcePath path = taken ? slug.blurred().in(container, asContainer) : wished;
            return store(write, author, path, Precondition.NONE, none -> content.apply(path));
        });
    }

    private Stored store(
            PodWrite write,
            Caller author,
            ResourcePath path,
            Precondition precondition,
            Function<Optional<Entry>, Content> content) {
        Optional<Entry> current = writable(write, path);
        if (current.isEmpty()) {
            ResourcePath container = path.lineage().stream()
                    .filter(place -> write.find(place).isPresent())
                    .findFirst()
                    .orElseThrow();
            adding.fire(new Adding(write.pod(), author, path, container));
            Placement.checkNew(write, path);
        }
        precondition.check(current);
        Entry entry = write.save(path, path.isContainer() ? Kind.CONTAINER : Kind.DOCUMENT, content.apply(current));
        return new Stored(entry, current.isEmpty());
    }

    /** Returns what was deleted. */
    public Entry delete(Caller author, ResourcePath path, Precondition precondition) {
        if (path.isRoot()) {
            throw new Refusal(Refusal.Reason.READ_ONLY, "A pod's root cannot be deleted");
        }
        return writes.in(path.pod(), author, write -> {
            Entry entry = writable(write, path).orElseThrow(Refusal::notFound);
            deleting.fire(new Deleting(write, path));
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
            throw Placement.readOnlyView();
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
