package org.podlens.projection.oada;

import com.fasterxml.jackson.core.JsonToken;
import com.google.re2j.PatternSyntaxException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.podlens.projection.Condition;
import org.podlens.projection.Scale;

/** Compiles one comparison. The operand's type picks the scale, as it does in a GraphQL filter. */
final class Operators {
    static final String IN = "$in";
    static final Set<String> ALL = Set.of("$eq", "$ne", "$gt", "$gte", "$lt", "$lte", IN, "$exists", "$regex");

    private static final int LONGEST_PATTERN = 500;
    private static final int MOST_REPEATS = 1000;
    private static final int LARGEST_PROGRAM = 2500;

    /** A step of the matcher takes some times longer than looking at a byte. */
    private static final int COST_OF_AN_INSTRUCTION = 4;

    private static final Pattern REPEAT = Pattern.compile("(\\)|\\\\E)?\\{(?:(\\d{1,4}),?|\\d+,(\\d{1,4}))}");

    private Operators() {}

    static Condition compile(String operator, List<Rule.Operand> operands, String place) {
        return switch (operator) {
            case "$eq", IN -> oneOf(operands, place);
            // An object or an array may well hold the unwanted value, so it does not count as different.
            case "$ne" ->
                new Condition.Not(new Condition.Any(List.of(is(Condition.Kind.CONTAINER), oneOf(operands, place))));
            case "$gt" -> ordered(operands.get(0), sign -> sign > 0, place);
            case "$gte" -> ordered(operands.get(0), sign -> sign >= 0, place);
            case "$lt" -> ordered(operands.get(0), sign -> sign < 0, place);
            case "$lte" -> ordered(operands.get(0), sign -> sign <= 0, place);
            case "$exists" -> exists(operands.get(0), place);
            default -> regex(operands.get(0), place);
        };
    }

    private static Condition oneOf(List<Rule.Operand> operands, String place) {
        List<Condition> parts = new ArrayList<>();
        Map<Scale<?>, List<String>> byScale = new LinkedHashMap<>();
        operands.stream().distinct().forEach(operand -> {
            if (operand.token() == JsonToken.VALUE_NULL) {
                parts.add(is(Condition.Kind.NULL));
            } else {
                byScale.computeIfAbsent(scaleOf(operand, place), scale -> new ArrayList<>())
                        .add(operand.text());
            }
        });
        byScale.forEach((scale, texts) -> parts.add(scale.oneOf(texts)));
        return new Condition.Any(parts);
    }

    private static Condition ordered(Rule.Operand operand, IntPredicate accepted, String place) {
        if (operand.token().isBoolean() || operand.token() == JsonToken.VALUE_NULL) {
            throw Rule.invalid(place, "needs a number or a string");
        }
        Scale<?> scale = Scale.TIME.holds(operand.text()) ? Scale.TIME : scaleOf(operand, place);
        return scale.compared(operand.text(), accepted);
    }

    private static Scale<?> scaleOf(Rule.Operand operand, String place) {
        Scale<?> scale =
                operand.token().isNumeric() ? Scale.NUMBER : operand.token().isBoolean() ? Scale.TRUTH : Scale.TEXT;
        if (!scale.holds(operand.text())) {
            throw Rule.invalid(place, "has a number that is too large");
        }
        return scale;
    }

    private static Condition exists(Rule.Operand operand, String place) {
        if (!operand.token().isBoolean()) {
            throw Rule.invalid(place, "needs true or false");
        }
        Condition absent = is(Condition.Kind.ABSENT);
        return operand.token() == JsonToken.VALUE_TRUE ? new Condition.Not(absent) : absent;
    }

    private static Condition regex(Rule.Operand operand, String place) {
        if (operand.token() != JsonToken.VALUE_STRING) {
            throw Rule.invalid(place, "needs a string");
        }
        try {
            var pattern = isModest(operand.text()) ? com.google.re2j.Pattern.compile(operand.text()) : null;
            if (pattern == null || pattern.programSize() > LARGEST_PROGRAM) {
                throw Rule.invalid(place, "has a regular expression that is too long, or repeats too much");
            }
            Condition found = new Condition.Value(
                    (text, isBoolean) -> pattern.matcher(text).find(), COST_OF_AN_INSTRUCTION * pattern.programSize());
            return new Condition.All(List.of(is(Condition.Kind.STRING), found));
        } catch (PatternSyntaxException e) {
            throw Rule.invalid(place, "has a bad regular expression: " + e.getDescription());
        }
    }

    /** RE2/J unrolls counted repeats as it compiles, with no limit on those inside one another. */
    private static boolean isModest(String pattern) {
        if (pattern.length() > LONGEST_PATTERN) {
            return false;
        }
        double ofGroups = 1;
        double ofOne = 1;
        for (MatchResult repeat : REPEAT.matcher(pattern).results().toList()) {
            int times = Math.max(1, Integer.parseInt(repeat.group(repeat.group(2) == null ? 3 : 2)));
            if (repeat.group(1) == null) {
                ofOne = Math.max(ofOne, times);
            } else {
                ofGroups *= times;
            }
        }
        return ofGroups * ofOne <= MOST_REPEATS;
    }

    private static Condition is(Condition.Kind kind) {
        return new Condition.Is(Set.of(kind));
    }
}
