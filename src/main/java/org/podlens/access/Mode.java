package org.podlens.access;

/** What a caller wants to do. */
public enum Mode {
    READ,
    WRITE
}
