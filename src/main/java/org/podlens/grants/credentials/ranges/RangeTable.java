package org.podlens.grants.credentials.ranges;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.podlens.platform.database.Sql;

/** The ranges of each agent, who is named by her digest. They cover all numbers, and are listed in rising order. */
@ApplicationScoped
public class RangeTable {
    /** With more changes than this still to be noted, reading them saves little over counting. */
    private static final int MOST_CHANGES = 1000;

    /** One statement, since a change that was noted between two would be seen twice or not at all. */
    private static final String RANGES_AND_CHANGES = "(SELECT " + ChangedParty.COLUMNS
            + " FROM credential_party WHERE changed = TRUE AND agent = ?" + ChangedParty.FIRST_FEW + ")"
            + " UNION ALL SELECT NULL, lowest, NULL, NULL, checksum FROM party_range WHERE agent = ?";

    @Inject
    Sql sql;

    /**
     * The ranges with every committed change in their checksums, whether it has been noted or not. There are none for
     * an agent who has few credentials, or too many changes.
     */
    public List<PartyRange> current(String agent) {
        NavigableMap<Long, Long> checksums = new TreeMap<>();
        List<ChangedParty> changes = new ArrayList<>();
        // A row without an agent is a range.
        sql.query(
                RANGES_AND_CHANGES,
                row -> row.getString(1) == null
                        ? checksums.put(row.getLong(2), row.getLong(5)) == null
                        : changes.add(ChangedParty.read(row)),
                agent,
                MOST_CHANGES + 1,
                agent);
        if (checksums.isEmpty() || changes.size() > MOST_CHANGES) {
            return List.of();
        }
        changes.forEach(change ->
                checksums.merge(checksums.floorKey(change.number()), change.flips(), (sum, flips) -> sum ^ flips));
        return rangesOf(checksums);
    }

    /** The ranges without the changes that are still to be noted. */
    List<PartyRange> stored(String agent) {
        NavigableMap<Long, Long> checksums = new TreeMap<>();
        sql.query(
                        "SELECT lowest, checksum FROM party_range WHERE agent = ?",
                        row -> Map.entry(row.getLong(1), row.getLong(2)),
                        agent)
                .forEach(range -> checksums.put(range.getKey(), range.getValue()));
        return rangesOf(checksums);
    }

    void save(String agent, long lowest, long checksum) {
        if (sql.update("UPDATE party_range SET checksum = ? WHERE agent = ? AND lowest = ?", checksum, agent, lowest)
                == 0) {
            sql.update("INSERT INTO party_range (agent, lowest, checksum) VALUES (?, ?, ?)", agent, lowest, checksum);
        }
    }

    /** A range that starts at one of these numbers becomes part of the one before it. */
    void remove(String agent, List<Long> starts) {
        sql.update("DELETE FROM party_range WHERE agent = ? AND lowest = ANY(?)", agent, starts.toArray(Long[]::new));
    }

    private static List<PartyRange> rangesOf(NavigableMap<Long, Long> checksums) {
        List<PartyRange> ranges = new ArrayList<>();
        checksums.forEach((lowest, checksum) -> {
            Long next = checksums.higherKey(lowest);
            ranges.add(new PartyRange(lowest, next == null ? Long.MAX_VALUE : next - 1, checksum));
        });
        return ranges;
    }
}
