package org.podlens.storage;

/** One thing that a write did, as a reader would see it. */
public record Change(Type type, ResourcePath path, Kind kind) {

    /** That a container gains or loses a member is told by the member's change alone. */
    public enum Type {
        CREATED,
        UPDATED,
        DELETED
    }
}
