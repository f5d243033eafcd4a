package org.podlens.storage;

import java.util.stream.Stream;
import org.podlens.refusal.Refusal;

/** Whether a name is free to be given to something new. */
public final class Placement {

    /** Half of what a path can hold, which leaves room for the views of any resource under any destination. */
    static final int MAX_NEW_PATH = ResourcePath.MAX_LENGTH / 2;

    /** Each level costs statements while the pod is locked. */
    private static final int MAX_DEPTH = 64;

    private Placement() {}

    /** Loads all that the other checks of this class ask for. */
    public static void prefetch(PodWrite write, ResourcePath path) {
        write.prefetch(path.lineage().stream()
                .flatMap(place -> Stream.of(place, place.twin()))
                .toList());
    }

    /** Whether a path is derived, or lies in a derived container. */
    public static boolean isDerived(PodWrite write, ResourcePath path) {
        return path.lineage().stream()
                .flatMap(place -> write.find(place).stream())
                .findFirst()
                .filter(nearest -> nearest.kind().isDerived())
                .isPresent();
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
