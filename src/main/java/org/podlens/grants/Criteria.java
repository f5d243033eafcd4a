package org.podlens.grants;

import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.podlens.database.Sql;
import org.podlens.keys.Digests;
import org.podlens.settings.BaseUrl;

/** A filter as an SQL condition on one agent's party rows. Only constants become text; every value is bound. */
final class Criteria {
    private final StringBuilder sql = new StringBuilder(" FROM credential_party WHERE agent = ?1");
    private final List<Object> values = new ArrayList<>();

    Criteria(String agent) {
        values.add(Digests.key(agent));
    }

    static Criteria of(String agent, CredentialFilter filter, Instant now, BaseUrl base) {
        Criteria criteria = new Criteria(agent);
        filter.type().ifPresent(type -> criteria.and("kind = '" + type.name() + "'", ""));
        filter.status().ifPresent(status -> criteria.and(status.condition(), now.toEpochMilli()));
        filter.fromAgent()
                .ifPresent(from ->
                        criteria.and(from.equals(agent) ? "creates" : "receives AND other = ?", Digests.key(from)));
        filter.toAgent()
                .ifPresent(
                        to -> criteria.and(to.equals(agent) ? "receives" : "creates AND other = ?", Digests.key(to)));
        Stream.concat(
                        filter.resource().map(url -> CredentialStore.resourceTerm(url, base)).stream(),
                        filter.purpose().map(CredentialStore::purposeTerm).stream())
                .forEach(term ->
                        criteria.and("number IN (SELECT t.number FROM credential_term t WHERE t.digest = ?)", term));
        filter.issuedWithin()
                .ifPresent(time -> criteria.and("issued >= ?", now.minus(time).toEpochMilli()));
        filter.revokedWithin()
                .filter(time -> filter.status()
                        .filter(EnumSet.of(CredentialStatus.REVOKED, CredentialStatus.CANCELED)::contains)
                        .isPresent())
                .ifPresent(time -> criteria.and("revoked >= ?", now.minus(time).toEpochMilli()));
        return criteria;
    }

    /** The value goes in the place of the condition's question mark, if it has one. */
    Criteria and(String condition, Object value) {
        if (condition.contains("?")) {
            values.add(value);
        }
        sql.append(" AND ").append(condition.replace("?", "?" + values.size()));
        return this;
    }

    /** The count, the lowest number and the highest. */
    long[] span(EntityManager entities) {
        Object[] row = (Object[]) Sql.of(entities, "SELECT COUNT(*), MIN(number), MAX(number)" + sql, values)
                .getSingleResult();
        return Stream.of(row)
                .mapToLong(value -> value instanceof Number number ? number.longValue() : 0)
                .toArray();
    }

    /** The first numbers in the range, which includes its ends, counted from the newest or from the oldest. */
    List<Long> numbers(EntityManager entities, long lowest, long highest, boolean fromNewest, int most) {
        List<Object> all = new ArrayList<>(values);
        all.addAll(List.of(lowest, highest, most));
        int at = values.size();
        List<?> rows = Sql.of(
                        entities,
                        "SELECT number" + sql + " AND number BETWEEN ?" + (at + 1) + " AND ?" + (at + 2)
                                + " ORDER BY number" + (fromNewest ? " DESC" : "") + " LIMIT ?" + (at + 3),
                        all)
                .getResultList();
        return rows.stream().map(row -> ((Number) row).longValue()).toList();
    }
}
