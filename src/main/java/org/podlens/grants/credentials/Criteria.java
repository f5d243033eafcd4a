package org.podlens.grants.credentials;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import org.podlens.platform.database.Sql;
import org.podlens.platform.keys.Digests;
import org.podlens.platform.settings.BaseUrl;

/** A filter as an SQL condition on one agent's party rows. Only constants become text; every value is bound. */
final class Criteria {
    private final StringBuilder from = new StringBuilder(" FROM credential_party WHERE agent = ?");
    private final List<Object> values = new ArrayList<>();
    private final List<String> terms = new ArrayList<>();

    /** The times at which a row stops matching, as expressions. The earliest counts. */
    private final List<String> ends = new ArrayList<>(List.of(Long.toString(Long.MAX_VALUE)));

    /** In a search for what has expired, which of the values is the present. No other condition is met by waiting. */
    private OptionalInt expiredBy = OptionalInt.empty();

    /** How many credentials match, and the lowest and the highest of their numbers, which are 0 if none does. */
    record Span(long count, long lowest, long highest) {
        static final Span EMPTY = new Span(0, 0, 0);

        Span plus(Span other) {
            if (count == 0 || other.count == 0) {
                return count == 0 ? other : this;
            }
            return new Span(count + other.count, Math.min(lowest, other.lowest), Math.max(highest, other.highest));
        }
    }

    /** Unless its row changes, the credential matches from {@code start} until just before {@code end}. */
    record Match(long number, long start, long end) {}

    Criteria(String agent) {
        values.add(Digests.key(agent));
    }

    static Criteria of(String agent, CredentialFilter filter, Instant now, BaseUrl base) {
        Criteria criteria = new Criteria(agent);
        filter.type().ifPresent(type -> criteria.and("kind = '" + type.name() + "'", ""));
        filter.status().ifPresent(status -> criteria.andStatus(status, now));
        filter.fromAgent()
                .ifPresent(sender ->
                        criteria.and(sender.equals(agent) ? "creates" : "receives AND other = ?", Digests.key(sender)));
        filter.toAgent()
                .ifPresent(
                        to -> criteria.and(to.equals(agent) ? "receives" : "creates AND other = ?", Digests.key(to)));
        filter.resource().map(url -> CredentialStore.resourceTerm(url, base)).ifPresent(criteria.terms::add);
        filter.purpose().map(CredentialStore::purposeTerm).ifPresent(criteria.terms::add);
        filter.issuedWithin().ifPresent(period -> criteria.andWithin("issued", period, now));
        filter.revokedWithin()
                .filter(period -> filter.status()
                        .filter(EnumSet.of(CredentialStatus.REVOKED, CredentialStatus.CANCELED)::contains)
                        .isPresent())
                .ifPresent(period -> criteria.andWithin("revoked", period, now));
        return criteria;
    }

    /** The value goes in the place of the condition's question mark, if it has one. */
    Criteria and(String condition, Object value) {
        if (condition.contains("?")) {
            values.add(value);
        }
        from.append(" AND ").append(condition);
        return this;
    }

    Span span(Sql sql) {
        return sql.query(
                        "SELECT COUNT(*), MIN(number), MAX(number)" + fromRange(),
                        row -> new Span(row.getLong(1), row.getLong(2), row.getLong(3)),
                        valuesFor(values, 0, Long.MAX_VALUE).toArray())
                .get(0);
    }

    /** The first numbers in the range, which includes its ends, counted from the newest or from the oldest. */
    List<Long> numbers(Sql sql, long lowest, long highest, boolean fromNewest, int most) {
        List<Object> all = valuesFor(values, lowest, highest);
        all.add(most);
        return sql.query(
                "SELECT number" + fromRange() + " ORDER BY number" + (fromNewest ? " DESC" : "") + " LIMIT ?",
                row -> row.getLong(1),
                all.toArray());
    }

    /** All in the range that match now, or will as time passes. */
    List<Match> nowOrLater(Sql sql, long lowest, long highest) {
        List<Object> atAnyExpiry = new ArrayList<>(values);
        expiredBy.ifPresent(index -> atAnyExpiry.set(index, Long.MAX_VALUE));
        return sql.query(
                "SELECT number, " + (expiredBy.isPresent() ? "expires" : "0") + ", LEAST(" + String.join(", ", ends)
                        + ")" + fromRange(),
                row -> new Match(row.getLong(1), row.getLong(2), row.getLong(3)),
                valuesFor(atAnyExpiry, lowest, highest).toArray());
    }

    private void andStatus(CredentialStatus status, Instant now) {
        if (status == CredentialStatus.EXPIRED) {
            expiredBy = OptionalInt.of(values.size());
        } else if (status.endsAtExpiry()) {
            ends.add("expires");
        }
        and(status.condition(), now.toEpochMilli());
    }

    private void andWithin(String column, Duration period, Instant now) {
        ends.add(column + " + " + (period.toMillis() + 1));
        and(column + " >= ?", now.minus(period).toEpochMilli());
    }

    /** Each term repeats the range, because the database would otherwise read all of the term's rows. */
    private String fromRange() {
        return from + " AND number BETWEEN ? AND ?"
                + " AND number IN (SELECT t.number FROM credential_term t WHERE t.digest = ? AND t.number BETWEEN ? AND ?)"
                        .repeat(terms.size());
    }

    private List<Object> valuesFor(List<Object> ofConditions, long lowest, long highest) {
        List<Object> all = new ArrayList<>(ofConditions);
        all.addAll(List.of(lowest, highest));
        terms.forEach(term -> all.addAll(List.of(term, lowest, highest)));
        return all;
    }
}
