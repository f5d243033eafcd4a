package org.podlens.projection.oada;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.podlens.projection.InvalidDefinition;
import org.podlens.projection.Plan;
import org.podlens.projection.QueryLimits;

/** Compiles a view in OADA's language. Both methods throw {@link InvalidDefinition}, which names the place. */
public final class OadaCompiler {
    private OadaCompiler() {}

    /** For a reader who could have all of the data anyway. */
    public static Plan compileRequest(String view, QueryLimits limits) {
        return new Plan(new Edits(false).of(List.of(checked(RuleReader.read(view, limits)))));
    }

    /**
     * For a view that others read. It follows no links, or whoever can write a source could pull the owner's other resources
     * into its view.
     */
    public static Plan compileDefinition(String view, QueryLimits limits) {
        Rule root = checked(RuleReader.read(view, limits));
        all(root)
                .filter(rule -> rule.flags.getOrDefault(Rule.EXPAND, false))
                .findFirst()
                .ifPresent(rule -> {
                    throw Rule.invalid(
                            rule.placeOf(Rule.EXPAND), "expands a link, which a stored definition never does");
                });
        return new Plan(new Edits(true).of(List.of(root)));
    }

    /** A rule and all below it. */
    static Stream<Rule> all(Rule rule) {
        return Stream.concat(
                Stream.of(rule),
                Stream.of(rule.keys.values(), rule.words.values(), rule.alternatives)
                        .flatMap(Collection::stream)
                        .flatMap(OadaCompiler::all));
    }

    /** Refuses whatever would otherwise have no effect. */
    private static Rule checked(Rule root) {
        if (root.withAlternatives().anyMatch(rule -> !rule.flags.getOrDefault(Rule.VIEW, true))) {
            throw Rule.invalid(Rule.VIEW, "turns the whole document off");
        }
        all(root).forEach(rule -> {
            rule.words.forEach((word, below) -> {
                if (!word.equals(Rule.EACH) && !below.hasCondition()) {
                    throw Rule.invalid(below.place, "needs a condition");
                }
            });
            if (!rule.alternatives.isEmpty() && rule.alternatives.stream().noneMatch(Rule::hasCondition)) {
                throw Rule.invalid(rule.placeOf(Rule.OR), "needs a condition");
            }
        });
        if (root.hasCondition()) {
            Rule holder = root.keys.values().stream()
                    .filter(Rule::hasCondition)
                    .findFirst()
                    .orElse(root);
            throw Rule.invalid(
                    holder.place, "has a condition with no $each above it, so there is nothing to keep or drop");
        }
        return root;
    }
}
