package org.podlens.storage;

import java.util.List;
import org.podlens.identity.Caller;

/** The event of a write. Observers run in its transaction and under its pod's lock, so what they store commits with it. */
public record Written(Pod pod, List<Part> parts) {
    /** What one author changed. Writes that commit together have a part each, in the order in which they were done. */
    public record Part(Caller author, List<Change> changes) {}
}
