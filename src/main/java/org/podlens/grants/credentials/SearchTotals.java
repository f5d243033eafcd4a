package org.podlens.grants.credentials;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.podlens.grants.credentials.Criteria.Match;
import org.podlens.grants.credentials.Criteria.Span;
import org.podlens.grants.credentials.ranges.PartyRange;
import org.podlens.grants.credentials.ranges.RangeTable;
import org.podlens.platform.database.Sql;
import org.podlens.platform.keys.Digests;
import org.podlens.platform.settings.BaseUrl;
import org.podlens.platform.settings.LiveSettings;

/**
 * Counts a search's matches range by range, and remembers the counts. A range is counted again only if its checksum in
 * the database has moved, or if the time has come at which one of its rows starts or stops matching.
 */
@ApplicationScoped
public class SearchTotals {
    private static final int CACHED_RANGES = 50_000;
    private static final int CHARACTERS_AS_HEAVY_AS_A_RANGE = 100;

    /** Bounds the rows that one statement brings into memory. */
    private static final int RANGES_AT_ONCE = 20;

    private record Search(String party, CredentialFilter filter, BaseUrl base) {}

    /** It holds from the time of the count, since a clock can be set back, until just before {@code end}. */
    private record Count(Span span, long start, long end) {
        static Count of(Match match, long now) {
            return match.start() <= now
                    ? new Count(new Span(1, match.number(), match.number()), now, match.end())
                    : new Count(Span.EMPTY, now, match.start());
        }

        Count plus(Count other) {
            return new Count(span.plus(other.span), start, Math.min(end, other.end));
        }

        boolean holdsAt(long time) {
            return start <= time && time < end;
        }
    }

    private final Cache<Search, Map<PartyRange, Count>> remembered = Caffeine.newBuilder()
            .maximumWeight(CACHED_RANGES)
            .<Search, Map<PartyRange, Count>>weigher(
                    (search, counts) -> counts.size() + search.toString().length() / CHARACTERS_AS_HEAVY_AS_A_RANGE)
            .executor(Runnable::run)
            .build();

    @Inject
    Sql sql;

    @Inject
    RangeTable table;

    @Inject
    LiveSettings settings;

    MatchSpans of(String party, CredentialFilter filter, Instant time) {
        Search search = new Search(party, filter, settings.baseUrl());
        Criteria criteria = Criteria.of(party, filter, time, search.base());
        String agent = Digests.key(party);
        List<PartyRange> ranges = table.current(agent);
        if (ranges.isEmpty()) {
            return new MatchSpans(criteria, List.of(criteria.span(sql)));
        }
        long now = time.toEpochMilli();
        Map<PartyRange, Count> known = Objects.requireNonNullElse(remembered.getIfPresent(search), Map.of());
        Map<PartyRange, Count> counts = new HashMap<>();
        List<PartyRange> stale = new ArrayList<>();
        for (PartyRange range : ranges) {
            Count count = known.get(range);
            if (count != null && count.holdsAt(now)) {
                counts.put(range, count);
            } else {
                stale.add(range);
            }
        }
        adjoining(stale).forEach(run -> counts.putAll(count(criteria, run, now)));
        List<Span> spans = counts.values().stream().map(Count::span).toList();
        if (!stale.isEmpty()) {
            // A range that changed during the count may have been counted with rows that its checksum does not stand
            // for.
            counts.keySet().retainAll(Set.copyOf(table.current(agent)));
            remembered.put(search, counts);
        }
        return new MatchSpans(criteria, spans);
    }

    private Map<PartyRange, Count> count(Criteria criteria, List<PartyRange> run, long now) {
        NavigableMap<Long, Count> byLowest = new TreeMap<>();
        run.forEach(range -> byLowest.put(range.lowest(), new Count(Span.EMPTY, now, Long.MAX_VALUE)));
        criteria.nowOrLater(sql, run.get(0).lowest(), run.get(run.size() - 1).highest())
                .forEach(match -> byLowest.merge(byLowest.floorKey(match.number()), Count.of(match, now), Count::plus));
        Map<PartyRange, Count> counts = new HashMap<>();
        run.forEach(range -> counts.put(range, Objects.requireNonNull(byLowest.get(range.lowest()))));
        return counts;
    }

    /** Ranges with no gap between them are counted in one statement. */
    private static List<List<PartyRange>> adjoining(List<PartyRange> ranges) {
        List<List<PartyRange>> runs = new ArrayList<>();
        int first = 0;
        for (int next = 1; next <= ranges.size(); next++) {
            if (next == ranges.size()
                    || next - first == RANGES_AT_ONCE
                    || ranges.get(next).lowest() != ranges.get(next - 1).highest() + 1) {
                runs.add(ranges.subList(first, next));
                first = next;
            }
        }
        return runs;
    }
}
