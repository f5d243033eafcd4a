package org.podlens.grants.credentials;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.podlens.identity.Agent;
import org.podlens.platform.database.Sql;
import org.podlens.platform.keys.Digests;
import org.podlens.platform.paging.Cursors;
import org.podlens.platform.settings.LiveSettings;

/**
 * Pages through the credentials that an agent is a party to, newest first. A cursor names a credential's number and not
 * a count of items, so what is added meanwhile shifts nothing, and the last page costs what the first does.
 */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class CredentialSearch {
    private static final Cursors CURSORS = new Cursors("credentials", "page");
    private static final Position START = new Position(true, Long.MAX_VALUE);

    @Inject
    Sql sql;

    @Inject
    CredentialStore store;

    @Inject
    SearchTotals totals;

    @Inject
    LiveSettings settings;

    @Inject
    Clock clock;

    /** {@code links} holds a cursor for each of the relations first, prev, next and last that applies. */
    public record Found(List<Credential> items, long total, Map<String, String> links) {}

    /** A page starts at this number, and goes to older or to newer credentials. */
    private record Position(boolean older, long number) {
        static Position parse(String text) {
            if (!text.matches("[<>]\\d+")) {
                throw new IllegalArgumentException();
            }
            return new Position(text.startsWith("<"), Long.parseLong(text.substring(1)));
        }

        String cursor() {
            return CURSORS.at((older ? "<" : ">") + number);
        }
    }

    public Found page(String party, CredentialFilter filter, @Nullable String cursor, int size) {
        Position position = CURSORS.read(cursor, Position::parse).orElse(START);
        MatchSpans matches = totals.of(party, filter, clock.instant());
        Criteria.Span span = matches.whole();
        long total = span.count();
        long oldest = span.lowest();
        long newest = span.highest();
        List<Credential> items = store.numbered(
                position.older()
                        ? matches.numbers(sql, oldest, Math.min(newest, position.number()), true, size)
                        : matches.numbers(sql, position.number(), newest, false, size));
        Map<String, String> links = new LinkedHashMap<>();
        if (total > items.size()) {
            links.put("first", START.cursor());
            if (!items.isEmpty() && items.get(0).number() < newest) {
                links.put("prev", new Position(false, items.get(0).number() + 1).cursor());
            }
            if (!items.isEmpty() && items.get(items.size() - 1).number() > oldest) {
                links.put("next", new Position(true, items.get(items.size() - 1).number() - 1).cursor());
            }
            // The page that following next from the first would end on.
            long top = matches.numbers(sql, oldest, newest, false, (int) ((total - 1) % size) + 1).stream()
                    .max(Long::compare)
                    .orElse(oldest);
            links.put("last", new Position(true, top).cursor());
        }
        return new Found(items, total, links);
    }

    /** The next matches below a number, with no count. */
    public List<Credential> below(Agent agent, CredentialFilter filter, long number, int most) {
        return store.numbered(Criteria.of(agent.id(), filter, clock.instant(), settings.baseUrl())
                .numbers(sql, 0, number - 1, true, most));
    }

    /** The newest requests to an agent from one sender that give this second as their time of issue. */
    public List<Credential> requestsOf(Instant second, String from, Agent to, int most) {
        return store.numbered(new Criteria(to.id())
                .and("kind = 'REQUEST' AND receives AND other = ?", Digests.key(from))
                .and("issued >= ?", second.toEpochMilli())
                .and("issued < ?", second.plusSeconds(1).toEpochMilli())
                .numbers(sql, 0, Long.MAX_VALUE, true, most));
    }

    public long pendingBetween(Agent from, Optional<String> to) {
        return new Criteria(from.id())
                .and("creates AND other = ?", Digests.key(to.orElse("")))
                .and(CredentialStatus.PENDING.condition(), clock.millis())
                .span(sql)
                .count();
    }
}
