package org.podlens.grants.credentials;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.podlens.grants.credentials.Criteria.Span;
import org.podlens.platform.database.Sql;

/** Where a search's matches lie. A page is read from these spans alone, however many other rows lie between them. */
record MatchSpans(Criteria criteria, List<Span> spans) {

    Span whole() {
        return spans.stream().reduce(Span.EMPTY, Span::plus);
    }

    /** The first numbers in the range, which includes its ends, counted from the newest or from the oldest. */
    List<Long> numbers(Sql sql, long lowest, long highest, boolean fromNewest, int most) {
        Comparator<Long> order = fromNewest ? Comparator.reverseOrder() : Comparator.naturalOrder();
        List<Span> inRange = spans.stream()
                .filter(span -> span.count() > 0 && span.highest() >= lowest && span.lowest() <= highest)
                .sorted(Comparator.comparing(Span::lowest, order))
                .toList();
        List<Long> numbers = new ArrayList<>();
        for (int i = 0; i < inRange.size() && numbers.size() < most; i++) {
            Span span = inRange.get(i);
            long from = Math.max(lowest, span.lowest());
            long to = Math.min(highest, span.highest());
            int wanted = most - numbers.size();
            if (span.count() > 2) {
                numbers.addAll(criteria.numbers(sql, from, to, fromNewest, wanted));
            } else {
                // Its ends are all that it has, which saves a statement.
                Stream.of(span.lowest(), span.highest())
                        .distinct()
                        .filter(number -> from <= number && number <= to)
                        .sorted(order)
                        .limit(wanted)
                        .forEach(numbers::add);
            }
        }
        return numbers;
    }
}
