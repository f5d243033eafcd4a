package org.podlens.identity.dpop;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Instant;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.UUID;
import org.podlens.platform.keys.Digests;

/**
 * The proofs that this node has seen, in memory. A cache that evicts would let a flood of proofs clear the way for a
 * replay, so what does not fit goes to another ledger instead.
 */
public final class NodeLedger implements ProofLedger {

    private static final int SECONDS_PER_SET = 10;

    private enum Verdict {
        FIRST,
        REPLAY,
        ASK_OVERFLOW
    }

    private final int capacity;
    private final ProofLedger overflow;
    private final Clock clock;
    /** Unknown to clients, so that they cannot choose proofs whose fingerprints crowd together. */
    private final String salt = UUID.randomUUID().toString();

    /** By the second at which they may be forgotten, which is rounded up so that there are few sets to look in. */
    private final NavigableMap<Long, Fingerprints> byEnd = new TreeMap<>();

    private Instant overflowMattersUntil = Instant.MIN;

    public NodeLedger(int capacity, ProofLedger overflow, Clock clock) {
        this.capacity = capacity;
        this.overflow = overflow;
        this.clock = clock;
    }

    @Override
    public boolean spend(String proof, Instant goodUntil) {
        long fingerprint =
                ByteBuffer.wrap(Digests.of((salt + proof).getBytes(UTF_8))).getLong();
        return switch (note(fingerprint, goodUntil.plus(MARGIN))) {
            case FIRST -> true;
            case REPLAY -> false;
            case ASK_OVERFLOW -> overflow.spend(proof, goodUntil);
        };
    }

    private synchronized Verdict note(long fingerprint, Instant until) {
        Instant now = clock.instant();
        byEnd.headMap(now.getEpochSecond()).clear();
        int size = 0;
        for (Fingerprints spent : byEnd.values()) {
            if (spent.contains(fingerprint)) {
                return Verdict.REPLAY;
            }
            size += spent.size();
        }
        if (size < capacity) {
            long end = (until.getEpochSecond() / SECONDS_PER_SET + 1) * SECONDS_PER_SET;
            byEnd.computeIfAbsent(end, unused -> new Fingerprints()).add(fingerprint);
        } else if (until.isAfter(overflowMattersUntil)) {
            overflowMattersUntil = until;
        }
        return now.isAfter(overflowMattersUntil) ? Verdict.FIRST : Verdict.ASK_OVERFLOW;
    }
}
