package org.podlens.grants.credentials.ranges;

/**
 * An agent's party rows from one number to another, both included. The checksum moves when a row is added, changes its
 * state or is removed, so two ranges that are equal hold the same rows.
 */
public record PartyRange(long lowest, long highest, long checksum) {

    public boolean holds(long number) {
        return lowest <= number && number <= highest;
    }
}
