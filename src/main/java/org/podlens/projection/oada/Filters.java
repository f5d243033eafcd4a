package org.podlens.projection.oada;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.podlens.projection.Condition;

/** Compiles the conditions in a rule, and passes over what it says of the output. */
final class Filters {
    // One rule under $each can be joined with many named ones.
    private final Map<Rule, Condition> compiled = new HashMap<>();

    /** What an item must meet under the rule of an {@code $each}. */
    Condition of(Rule item) {
        return compiled.computeIfAbsent(item, rule -> new Condition.All(parts(rule, true)));
    }

    private static List<Condition> parts(Rule rule, boolean isItem) {
        List<Condition> parts = new ArrayList<>();
        rule.operators.forEach(
                (operator, operands) -> parts.add(Operators.compile(operator, operands, rule.placeOf(operator))));
        rule.keys.forEach((key, below) -> {
            if (below.hasCondition()) {
                parts.add(new Condition.Key(key, new Condition.All(parts(below, false))));
            }
        });
        rule.words.forEach((word, below) -> {
            switch (word) {
                case Rule.ANY, Rule.EVERY ->
                    parts.add(new Condition.Quantified(word.equals(Rule.EVERY), new Condition.All(parts(below, true))));
                case Rule.KEY -> parts.add(ofKey(below, isItem));
                case Rule.OR -> parts.add(new Condition.Any(parts(below, isItem)));
                default -> {}
            }
        });
        if (!rule.alternatives.isEmpty()) {
            parts.add(new Condition.Any(rule.alternatives.stream()
                    .filter(Rule::hasCondition)
                    .<Condition>map(alternative -> new Condition.All(parts(alternative, isItem)))
                    .toList()));
        }
        return parts;
    }

    private static Condition ofKey(Rule rule, boolean isItem) {
        if (!isItem) {
            throw Rule.invalid(
                    rule.place, "has $key where there is no key to test; it belongs right under $each, $any or $every");
        }
        if (rule.withAlternatives()
                .anyMatch(part -> !part.keys.isEmpty()
                        || !part.flags.isEmpty()
                        || !Set.of(Rule.OR).containsAll(part.words.keySet()))) {
            throw Rule.invalid(rule.place, "can hold only comparisons");
        }
        return new Condition.Named(new Condition.All(parts(rule, false)));
    }
}
