package org.podlens.grants.credentials.ranges;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.podlens.platform.database.NamedLocks;
import org.podlens.platform.database.Sql;

/**
 * All that writes ranges, under one lock that no request takes. Issuing and revoking do not touch a range, so an agent's
 * many partners have no row to queue for.
 */
@Stateless
public class RangeUpkeep {
    /** A search reads every range and recounts the changed ones, so this keeps both under a millisecond. */
    static final int ROWS_IN_A_RANGE = 500;

    private static final int AT_ONCE = 500;
    private static final String LOCK = "party-ranges";
    private static final String CHANGED =
            "SELECT " + ChangedParty.COLUMNS + " FROM credential_party WHERE changed = TRUE" + ChangedParty.FIRST_FEW;

    /** A new checksum is random, so none that a node remembers comes back, even if the database has lost commits. */
    private static final SecureRandom RANDOM = new SecureRandom();

    @Inject
    Sql sql;

    @Inject
    RangeTable table;

    @Inject
    NamedLocks locks;

    /**
     * Moves some changes into the stored checksums, and cuts the ranges that have grown beyond {@code size} rows. Returns
     * whether there may be more. It passes over rows that are locked, so it cannot be part of a deadlock.
     */
    public boolean noteSome(int size) {
        if (sql.query(CHANGED, ChangedParty::read, 1).isEmpty()) {
            return false;
        }
        locks.hold(LOCK);
        List<ChangedParty> changes = sql.query(CHANGED + " FOR UPDATE SKIP LOCKED", ChangedParty::read, AT_ONCE);
        changes.stream()
                .collect(Collectors.groupingBy(ChangedParty::agent))
                .forEach((agent, own) -> note(agent, own, size));
        sql.updateEach(
                "UPDATE credential_party SET noted = state WHERE agent = ? AND number = ?",
                changes,
                change -> Sql.row(change.agent(), change.number()));
        return changes.size() == AT_ONCE;
    }

    /** Deletes an agent's party rows, and leaves none of their numbers in her ranges. Call it before locking a credential. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public void deleteParties(String agent, List<Long> numbers) {
        locks.hold(LOCK);
        sql.update(
                "DELETE FROM credential_party WHERE agent = ? AND number = ANY(?)",
                agent,
                numbers.toArray(Long[]::new));
        table.remove(agent, numbers);
        for (PartyRange range : table.stored(agent)) {
            if (numbers.stream().anyMatch(range::holds)) {
                table.save(agent, range.lowest(), RANDOM.nextLong());
                cut(agent, range, ROWS_IN_A_RANGE);
            }
        }
        if (table.stored(agent).size() == 1) {
            table.remove(agent, List.of(0L));
        }
    }

    private void note(String agent, List<ChangedParty> changes, int size) {
        List<PartyRange> ranges = table.stored(agent);
        if (ranges.isEmpty()) {
            cut(agent, new PartyRange(0, Long.MAX_VALUE, 0), size);
        }
        for (PartyRange range : ranges) {
            changes.stream()
                    .filter(change -> range.holds(change.number()))
                    .map(ChangedParty::flips)
                    .reduce((first, second) -> first ^ second)
                    .ifPresent(flips -> {
                        table.save(agent, range.lowest(), range.checksum() ^ flips);
                        cut(agent, range, size);
                    });
        }
    }

    /** Does nothing to a range that is small enough. */
    private void cut(String agent, PartyRange range, int size) {
        Optional<Long> next = numberAfter(size, agent, range.lowest(), range.highest());
        if (next.isPresent()) {
            table.save(agent, range.lowest(), RANDOM.nextLong());
        }
        while (next.isPresent()) {
            table.save(agent, next.get(), RANDOM.nextLong());
            next = numberAfter(size, agent, next.get(), range.highest());
        }
    }

    private Optional<Long> numberAfter(int rows, String agent, long lowest, long highest) {
        return sql
                .query(
                        "SELECT number FROM credential_party WHERE agent = ? AND number BETWEEN ? AND ?"
                                + " ORDER BY agent, number LIMIT 1 OFFSET ?",
                        row -> row.getLong(1),
                        agent,
                        lowest,
                        highest,
                        rows)
                .stream()
                .findFirst();
    }
}
