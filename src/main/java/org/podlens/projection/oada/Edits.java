package org.podlens.projection.oada;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.podlens.projection.Condition;
import org.podlens.projection.Edit;
import org.podlens.projection.Selection;

/**
 * Compiles what rules say of the output. Several can speak of one value: a key's own, its parent's {@code $each}, and those
 * inside conditions, which turn keys on and off whether or not they are met.
 */
final class Edits {
    private static final int MOST_JOINED = 100_000;
    private static final Selection WHOLE = new Selection.Whole();

    private final Filters filters = new Filters();
    private final boolean stored;
    private int joined;

    Edits(boolean stored) {
        this.stored = stored;
    }

    Selection of(List<Rule> given) {
        List<Rule> rules = flat(given);
        joined += rules.size();
        if (joined > MOST_JOINED) {
            throw Rule.invalid("", "joins too many rules under $each with named keys");
        }
        List<Rule> each = under(rules, Rule.EACH);
        List<Rule> items = Stream.of(each, under(rules, Rule.ANY), under(rules, Rule.EVERY))
                .flatMap(List::stream)
                .toList();
        Map<String, List<Rule>> named = new LinkedHashMap<>();
        rules.forEach(rule -> rule.keys.forEach((key, below) ->
                named.computeIfAbsent(key, absent -> new ArrayList<>()).add(below)));
        Optional<Boolean> others = flag(rules, Rule.OTHERS);
        Optional<Boolean> expand = flag(rules, Rule.EXPAND);
        if (named.isEmpty() && items.isEmpty() && others.isEmpty() && !expand.orElse(false)) {
            return WHOLE;
        }

        boolean keepsOthers = others.orElse(true);
        Map<String, Optional<Selection>> keys = new HashMap<>();
        named.forEach((key, own) -> {
            boolean byDefault = keepsOthers || asksForOutput(own);
            keys.put(key, member(Stream.concat(own.stream(), items.stream()).toList(), byDefault));
        });
        // $each mentions every key, unless some are singled out.
        boolean allAreMentioned = !each.isEmpty() && Set.of("_id", "_meta").containsAll(named.keySet());
        Selection rest = member(items, keepsOthers || allAreMentioned).orElse(null);
        Condition filter = new Condition.All(each.stream().map(filters::of).toList());

        Edit.Id id = hidden("_id", named, keys).isPresent()
                ? Edit.Id.ALWAYS
                : keys.getOrDefault("_id", Optional.of(WHOLE).filter(any -> keepsOthers))
                                .isPresent()
                        ? Edit.Id.OF_A_LINK
                        : Edit.Id.NEVER;
        return new Edit(
                keys,
                rest,
                filter,
                !each.isEmpty(),
                id,
                hidden("_meta", named, keys).orElse(null),
                expand.orElse(true),
                stored ? needs(keys, rest, each.stream().anyMatch(Rule::hasCondition)) : Edit.Needs.ANYTHING);
    }

    private Optional<Selection> member(List<Rule> rules, boolean byDefault) {
        Selection selection = of(rules);
        Optional<Boolean> view = flag(flat(rules), Rule.VIEW);
        if (!view.orElse(true)) {
            rules.forEach(Edits::requireNothingOn);
        }
        return Optional.of(selection).filter(any -> view.orElse(byDefault));
    }

    private static Optional<Selection> hidden(
            String key, Map<String, List<Rule>> named, Map<String, Optional<Selection>> keys) {
        return keys.getOrDefault(key, Optional.empty())
                .filter(any -> asksForOutput(named.getOrDefault(key, List.of())));
    }

    /** A view that others read must not show a value whole just because it has another shape than its author thought. */
    private static Edit.Needs needs(Map<String, Optional<Selection>> keys, @Nullable Selection rest, boolean filters) {
        List<String> narrowed = keys.entrySet().stream()
                .filter(key -> narrows(key.getValue().orElse(null)))
                .map(Map.Entry::getKey)
                .toList();
        if (rest != null && narrowed.stream().anyMatch(key -> !key.matches("0|[1-9]\\d*"))) {
            return Edit.Needs.OBJECT;
        }
        return (filters || narrows(rest) || !narrowed.isEmpty()) ? Edit.Needs.CONTAINER : Edit.Needs.ANYTHING;
    }

    private static boolean narrows(@Nullable Selection selection) {
        return selection == null || (selection instanceof Edit edit && edit.needs() != Edit.Needs.ANYTHING);
    }

    /** Whether a key is named for more than a condition. Hiding what a condition tests is part of that condition. */
    private static boolean asksForOutput(List<Rule> given) {
        return given.stream().anyMatch(top -> !top.hasCondition())
                || flat(given).stream()
                        .anyMatch(rule -> rule.flags.getOrDefault(Rule.VIEW, false)
                                || rule.flags.getOrDefault(Rule.EXPAND, false)
                                || rule.flags.containsKey(Rule.OTHERS)
                                || rule.words.containsKey(Rule.EACH)
                                || Stream.concat(
                                                rule.keys.values().stream(),
                                                Stream.concat(
                                                        under(List.of(rule), Rule.ANY).stream(),
                                                        under(List.of(rule), Rule.EVERY).stream()))
                                        .anyMatch(below -> asksForOutput(List.of(below))));
    }

    private static void requireNothingOn(Rule off) {
        if (off.withAlternatives().noneMatch(rule -> rule.flags.containsKey(Rule.VIEW))) {
            return;
        }
        OadaCompiler.all(off)
                .filter(rule ->
                        rule.flags.getOrDefault(Rule.VIEW, false) || rule.flags.getOrDefault(Rule.EXPAND, false))
                .findFirst()
                .ifPresent(on -> {
                    throw Rule.invalid(on.place, "asks for a part of " + off.place + ", which it turns off");
                });
    }

    private static Optional<Boolean> flag(List<Rule> rules, String word) {
        List<Rule> saying =
                rules.stream().filter(rule -> rule.flags.containsKey(word)).toList();
        Optional<Boolean> first = saying.stream().findFirst().map(rule -> rule.flags.get(word));
        for (Rule rule : saying) {
            if (!first.equals(Optional.ofNullable(rule.flags.get(word)))) {
                throw Rule.invalid(
                        rule.placeOf(word), "contradicts " + saying.get(0).placeOf(word));
            }
        }
        return first;
    }

    private static List<Rule> flat(List<Rule> rules) {
        return rules.stream().flatMap(Rule::withAlternatives).toList();
    }

    private static List<Rule> under(List<Rule> rules, String word) {
        return rules.stream()
                .flatMap(rule -> Stream.ofNullable(rule.words.get(word)))
                .toList();
    }
}
