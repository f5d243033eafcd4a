package org.podlens.grants.credentials.ranges;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.podlens.platform.keys.Digests;

/** A party row that is new, or whose state is not the one that the stored checksum of its range stands for. */
record ChangedParty(String agent, long number, String noted, String state, long revoked) {
    static final String COLUMNS = "agent, number, noted, state, revoked";

    /** The order of the index, without which PostgreSQL may read the whole table to find that nothing has changed. */
    static final String FIRST_FEW = " ORDER BY changed, agent, number LIMIT ?";

    static ChangedParty read(ResultSet row) throws SQLException {
        return new ChangedParty(row.getString(1), row.getLong(2), row.getString(3), row.getString(4), row.getLong(5));
    }

    /**
     * The bits that the change flips in a checksum. Two steps flip the same bits as one from the first state to the last,
     * so it makes no difference when they are noted. Revoked is final, so the noted state had no time of revocation.
     */
    long flips() {
        return digestOf(noted, 0) ^ digestOf(state, revoked);
    }

    private long digestOf(String inState, long revokedAt) {
        return ByteBuffer.wrap(Digests.of((number + " " + inState + " " + revokedAt).getBytes(UTF_8)))
                .getLong();
    }
}
