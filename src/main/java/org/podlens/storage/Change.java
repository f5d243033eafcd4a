package org.podlens.storage;

/** One thing that a write did, as a reader would see it. */
public record Change(Type type, ResourcePath path, Kind kind) {

    /** A container is updated when it gains or loses a member, too. */
    public enum Type {
        CREATED,
        UPDATED,
        DELETED
    }
}
