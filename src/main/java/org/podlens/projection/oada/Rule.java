package org.podlens.projection.oada;

import com.fasterxml.jackson.core.JsonToken;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.podlens.projection.InvalidDefinition;

/** All that a view says of one value, however it was spelt. Only {@link RuleReader} changes it. */
final class Rule {
    static final String VIEW = "$view";
    static final String OTHERS = "$others";
    static final String EXPAND = "$expand";
    static final String EACH = "$each";
    static final String ANY = "$any";
    static final String EVERY = "$every";
    static final String KEY = "$key";
    static final String OR = "$or";

    /** The way to it, in dot notation. */
    final String place;

    /** How many keys lead to it. */
    final int depth;

    final Map<String, Boolean> flags = new HashMap<>();
    final Map<String, List<Operand>> operators = new LinkedHashMap<>();
    final Map<String, Rule> keys = new LinkedHashMap<>();

    /** The rules under {@code $each}, {@code $any}, {@code $every}, {@code $key}, and {@code $or} as an object. */
    final Map<String, Rule> words = new LinkedHashMap<>();

    /** The rules of {@code $or} as an array. */
    final List<Rule> alternatives = new ArrayList<>();

    /** A scalar as the view spells it. */
    record Operand(JsonToken token, String text) {}

    Rule(String place, int depth) {
        this.place = place;
        this.depth = depth;
    }

    String placeOf(String step) {
        return place.isEmpty() ? step : place + "." + step;
    }

    /** This rule and those of its {@code $or}, which all speak of the same value. */
    Stream<Rule> withAlternatives() {
        return Stream.concat(
                Stream.of(this),
                Stream.concat(Stream.ofNullable(words.get(OR)), alternatives.stream())
                        .flatMap(Rule::withAlternatives));
    }

    /** Whether it decides if an item above it stays. A condition under {@code $each} decides only there. */
    boolean hasCondition() {
        return withAlternatives()
                .anyMatch(rule -> !rule.operators.isEmpty()
                        || Stream.of(ANY, EVERY, KEY).anyMatch(rule.words::containsKey)
                        || rule.keys.values().stream().anyMatch(Rule::hasCondition));
    }

    static InvalidDefinition invalid(String place, String problem) {
        return new InvalidDefinition(
                "query", (place.isEmpty() ? "The view " : "At " + place + ", the view ") + problem);
    }
}
