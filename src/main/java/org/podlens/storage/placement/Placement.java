package org.podlens.storage.placement;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.podlens.platform.refusal.Refusal;
import org.podlens.storage.Kind;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.Slug;
import org.podlens.storage.pods.Entry;
import org.podlens.storage.pods.PodWrite;

/** Where clients may put things: not among views, and under a name that is free. */
public final class Placement {

    /** Half of what a path can hold, which leaves room for the views of any resource under any destination. */
    static final int MAX_NEW_PATH = ResourcePath.MAX_LENGTH / 2;

    /** Each level costs statements while the pod is locked. */
    private static final int MAX_DEPTH = 64;

    private Placement() {}

    /** Loads all that the other checks of this class ask for. */
    public static void prefetch(PodWrite write, ResourcePath path) {
        write.prefetch(path.lineageWithTwins());
    }

    /** Whether a path is derived, or lies in a derived container. */
    public static boolean isDerived(PodWrite write, ResourcePath path) {
        return path.lineage().stream()
                .flatMap(place -> write.find(place).stream())
                .findFirst()
                .filter(nearest -> nearest.kind().isDerived())
                .isPresent();
    }

    /** What lies at a path that clients may write to. */
    public static Optional<Entry> writable(PodWrite write, ResourcePath path) {
        prefetch(write, path);
        if (isDerived(write, path)) {
            throw readOnlyView();
        }
        return write.find(path);
    }

    /** The path itself, or else the container that would gain a member if something were created there. */
    public static ResourcePath nearestExisting(PodWrite write, ResourcePath path) {
        return path.lineage().stream()
                .filter(place -> write.find(place).isPresent())
                .findFirst()
                .orElseThrow();
    }

    /** The name that was wished for, or one like it if that is taken. */
    public static ResourcePath freeName(PodWrite write, ResourcePath container, Slug wish, boolean asContainer) {
        ResourcePath wished = wish.in(container, asContainer);
        write.prefetch(List.of(wished, wished.twin()));
        boolean taken =
                write.find(wished).isPresent() || write.find(wished.twin()).isPresent();
        return taken ? wish.blurred().in(container, asContainer) : wished;
    }

    /** Refuses to delete a container that holds anything. */
    public static void checkEmpty(PodWrite write, ResourcePath path) {
        if (!path.isContainer()) {
            return;
        }
        if (write.hasMembers(path, EnumSet.complementOf(EnumSet.of(Kind.VACANT)))) {
            throw Refusal.conflict("The container is not empty");
        }
        if (write.hasMembers(path, EnumSet.of(Kind.VACANT))) {
            throw Refusal.conflict("The container holds the destination of a view binding; delete that first");
        }
    }

    /** Solid Protocol, section 3.1: two names must not differ only by a trailing slash. */
    public static void checkNew(PodWrite write, ResourcePath path) {
        if (path.value().length() > MAX_NEW_PATH) {
            throw ResourcePath.tooLong(MAX_NEW_PATH);
        }
        if (path.lineage().size() > MAX_DEPTH) {
            throw new Refusal(Refusal.Reason.NAME_TOO_LONG, "The path has more than " + MAX_DEPTH + " segments");
        }
        for (ResourcePath place : path.lineage()) {
            if (write.find(place.twin()).isPresent()) {
                throw Refusal.conflict(place + " cannot be created, because " + place.twin() + " exists");
            }
        }
    }

    public static Refusal readOnlyView() {
        return new Refusal(
                Refusal.Reason.READ_ONLY,
                "Views are read-only: change the source, or delete the destination of the binding");
    }
}
