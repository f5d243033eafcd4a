package org.podlens.storage;

/** What lies at a path. Clients write the first two kinds; the server alone writes the derived ones. */
public enum Kind {
    DOCUMENT,
    CONTAINER,
    DERIVED_DOCUMENT,
    DERIVED_CONTAINER,
    /** The place of a derived document that does not exist at present. It is held, but never listed or served. */
    VACANT;

    public boolean isDerived() {
        return this != DOCUMENT && this != CONTAINER;
    }
}
