package org.podlens.identity.dpop;

import java.util.Arrays;

/** A set of random 64-bit numbers in one array, which takes a tenth of the memory of a set of objects. */
final class Fingerprints {
    private static final long FREE = 0;

    private long[] slots = new long[16];
    private int size;

    boolean contains(long fingerprint) {
        return slots[slotOf(fingerprint | 1)] != FREE;
    }

    /** For one that is not in the set yet. */
    void add(long fingerprint) {
        if (++size > slots.length / 4 * 3) {
            long[] old = slots;
            slots = new long[2 * old.length];
            Arrays.stream(old).filter(kept -> kept != FREE).forEach(this::put);
        }
        put(fingerprint | 1);
    }

    int size() {
        return size;
    }

    private void put(long marked) {
        slots[slotOf(marked)] = marked;
    }

    /** The slot that holds the number, or else the free one where it belongs. Its lowest bit is set, so that it is never 0. */
    private int slotOf(long marked) {
        int mask = slots.length - 1;
        int slot = (int) (marked >>> 1) & mask;
        while (slots[slot] != FREE && slots[slot] != marked) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
