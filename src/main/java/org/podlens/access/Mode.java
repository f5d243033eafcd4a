package org.podlens.access;

/** What a caller may do. The first three concern a resource, and the last two its access control resource. */
public enum Mode {
    READ,
    APPEND,
    WRITE,
    READ_POLICIES,
    WRITE_POLICIES
}
