package org.podlens.storage;

import java.util.Optional;

/** A test of what lies at a path, made under the pod's lock just before a write. It fails by throwing a refusal. */
@FunctionalInterface
public interface Precondition {

    Precondition NONE = current -> {};

    void check(Optional<Entry> current);
}
