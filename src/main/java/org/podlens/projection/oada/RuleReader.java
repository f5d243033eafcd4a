package org.podlens.projection.oada;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.podlens.projection.InvalidDefinition;
import org.podlens.projection.QueryLimits;

/** Reads a view into rules. Dot notation and nesting lead to the same rule, where what they say is joined. */
final class RuleReader {
    /** Whatever the settings say, which keeps every recursion over rules shallow. */
    private static final int MOST_STEPS = 100;

    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();
    private static final Set<String> FLAGS = Set.of(Rule.VIEW, Rule.OTHERS, Rule.EXPAND);
    private static final Set<String> NESTING = Set.of(Rule.EACH, Rule.ANY, Rule.EVERY, Rule.KEY, Rule.OR);

    private final JsonParser parser;
    private final QueryLimits limits;
    private int size;

    private record Step(String name, boolean isWord, String spelling) {}

    private RuleReader(JsonParser parser, QueryLimits limits) {
        this.parser = parser;
        this.limits = limits;
    }

    static Rule read(String view, QueryLimits limits) {
        try (JsonParser parser = JSON.createParser(view)) {
            Rule root = new Rule("", 0);
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw Rule.invalid("", "must be a JSON object");
            }
            new RuleReader(parser, limits).readInto(root, 0);
            if (parser.nextToken() != null) {
                throw malformed(parser.currentTokenLocation());
            }
            return root;
        } catch (IOException e) {
            throw malformed(e instanceof JacksonException fault ? fault.getLocation() : null);
        }
    }

    private static InvalidDefinition malformed(@Nullable JsonLocation at) {
        return Rule.invalid(
                "",
                "is not valid JSON"
                        + (at == null ? "" : " near line " + at.getLineNr() + ", column " + at.getColumnNr()));
    }

    private void readInto(Rule rule, int steps) throws IOException {
        if (parser.currentToken().isBoolean()) {
            readFlag(rule, Rule.VIEW, rule.place);
            return;
        }
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw Rule.invalid(rule.place, "needs true, false or an object; to compare with a value, use $eq");
        }
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            List<Step> path = split(parser.currentName());
            if (steps + path.size() > MOST_STEPS) {
                throw Rule.invalid("", "is nested deeper than " + MOST_STEPS + " levels");
            }
            Rule holder = rule;
            for (Step step : path.subList(0, path.size() - 1)) {
                holder = descend(holder, step);
            }
            parser.nextToken();
            readLast(holder, path.get(path.size() - 1), steps + path.size());
        }
    }

    private void readLast(Rule rule, Step step, int steps) throws IOException {
        String word = step.isWord() ? step.name() : "";
        if (FLAGS.contains(word)) {
            readFlag(rule, word, rule.placeOf(word));
        } else if (Operators.ALL.contains(word)) {
            count();
            List<Rule.Operand> operands = readOperands(word, rule.placeOf(word));
            if (!rule.operators.computeIfAbsent(word, absent -> operands).equals(operands)) {
                throw Rule.invalid(rule.placeOf(word), "gives two different values");
            }
        } else if (word.equals(Rule.OR) && parser.currentToken() == JsonToken.START_ARRAY) {
            readAlternatives(rule, steps);
        } else {
            readInto(descend(rule, step), steps);
        }
    }

    private void readFlag(Rule rule, String word, String place) throws IOException {
        if (!parser.currentToken().isBoolean()) {
            throw Rule.invalid(place, "needs true or false");
        }
        boolean value = parser.getBooleanValue();
        if (rule.flags.computeIfAbsent(word, absent -> value) != value) {
            throw Rule.invalid(place, "says both true and false");
        }
    }

    private void readAlternatives(Rule rule, int steps) throws IOException {
        String place = rule.placeOf(Rule.OR);
        if (!rule.alternatives.isEmpty() || rule.words.containsKey(Rule.OR)) {
            throw Rule.invalid(place, "has $or twice");
        }
        while (parser.nextToken() == JsonToken.START_OBJECT) {
            count();
            Rule alternative = new Rule(place + "[" + rule.alternatives.size() + "]", rule.depth);
            rule.alternatives.add(alternative);
            readInto(alternative, steps);
        }
        if (parser.currentToken() != JsonToken.END_ARRAY || rule.alternatives.isEmpty()) {
            throw Rule.invalid(place, "needs an object, or an array of one or more objects");
        }
    }

    private List<Rule.Operand> readOperands(String operator, String place) throws IOException {
        if (!operator.equals(Operators.IN)) {
            return List.of(operand(place));
        }
        if (parser.currentToken() != JsonToken.START_ARRAY) {
            throw Rule.invalid(place, "needs an array");
        }
        List<Rule.Operand> operands = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            operands.add(operand(place));
        }
        return operands;
    }

    private Rule.Operand operand(String place) throws IOException {
        if (!parser.currentToken().isScalarValue()) {
            throw Rule.invalid(place, "needs a string, a number, a boolean or null");
        }
        return new Rule.Operand(parser.currentToken(), parser.getText());
    }

    private Rule descend(Rule rule, Step step) {
        String place = rule.placeOf(step.spelling());
        if (step.isWord() && !NESTING.contains(step.name())) {
            boolean known = FLAGS.contains(step.name()) || Operators.ALL.contains(step.name());
            throw Rule.invalid(
                    place,
                    known
                            ? "goes on after a word that takes a value"
                            : "has an unknown word; if it is a key, put a backslash before its $");
        }
        if (step.isWord() && step.name().equals(Rule.OR) && !rule.alternatives.isEmpty()) {
            throw Rule.invalid(place, "has $or twice");
        }
        int depth = rule.depth + (step.isWord() ? 0 : 1);
        if (depth > limits.maxDepth()) {
            throw Rule.invalid(place, "is too deep: maximum query depth exceeded " + depth + " > " + limits.maxDepth());
        }
        return (step.isWord() ? rule.words : rule.keys).computeIfAbsent(step.name(), absent -> {
            count();
            return new Rule(place, depth);
        });
    }

    private void count() {
        if (++size > limits.maxComplexity()) {
            throw Rule.invalid(
                    "", "is too large: maximum query complexity exceeded " + size + " > " + limits.maxComplexity());
        }
    }

    /** A backslash makes a dot, a dollar sign or another backslash plain. Before anything else it is itself. */
    private static List<Step> split(String path) {
        List<Step> steps = new ArrayList<>();
        StringBuilder name = new StringBuilder();
        int start = 0;
        int at = 0;
        while (at <= path.length()) {
            if (at == path.length() || path.charAt(at) == '.') {
                steps.add(new Step(name.toString(), path.startsWith("$", start), path.substring(start, at)));
                name.setLength(0);
                start = at + 1;
            } else {
                if (path.charAt(at) == '\\' && at + 1 < path.length() && ".$\\".indexOf(path.charAt(at + 1)) >= 0) {
                    at++;
                }
                name.append(path.charAt(at));
            }
            at++;
        }
        return steps;
    }
}
