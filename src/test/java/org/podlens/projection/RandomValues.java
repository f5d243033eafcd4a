package org.podlens.projection;

import static java.util.stream.Collectors.joining;
import static org.podlens.projection.RandomCase.pick;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Small pools of values, so that filters often match and often only just fail to. */
final class RandomValues {
    static final List<String> COMPARABLE =
            List.of("String", "ID", "Int", "Long", "Float", "Boolean", "DateTime", "Size");

    static final String DECLARATIONS = "scalar Json scalar Long scalar Date scalar DateTime enum Size { S M }\n"
            + COMPARABLE.stream().map(RandomValues::operatorInput).collect(joining());

    private static final List<String> TEXTS = List.of("a", "b", "é \"\\\n😀", "5", "true", "");
    private static final List<String> INTEGERS = List.of("5", "-5", "0", "2147483647");
    private static final List<String> NUMBERS =
            List.of("5", "5.00", "0.5e1", "-0.25", "9007199254740993", "9007199254740992");
    private static final List<String> TIMES =
            List.of("2027-05-01", "2027-05-01T02:00:00+02:00", "2027-05-01 00:00:00.000001", "2027-04-30T23:59:59.5Z");

    /** A number as the source spells it. */
    record Digits(String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    private RandomValues() {}

    static List<String> operators(String type) {
        return switch (type) {
            case "Boolean", "Size" -> List.of("eq", "in");
            case "DateTime" -> List.of("eq", "after", "before");
            default -> List.of("eq", "in", "gt", "gte", "lt", "lte");
        };
    }

    private static String operatorInput(String type) {
        return operators(type).stream()
                .map(name -> name + ": " + ("in".equals(name) ? "[" + type + "]" : type))
                .collect(joining(" ", "input " + type + "Ops { ", " }\n"));
    }

    static String literal(Random random, String type) {
        return switch (type) {
            case "Int", "Long" -> pick(random, INTEGERS);
            case "Float" -> pick(random, NUMBERS);
            case "Boolean" -> pick(random, "true", "false");
            case "Size" -> pick(random, "S", "M");
            case "DateTime" -> RawJson.quote(pick(random, TIMES));
            default -> RawJson.quote(pick(random, TEXTS));
        };
    }

    static Object fitting(Random random, String type) {
        boolean converted = random.nextInt(5) == 0;
        return switch (type) {
            case "Int", "Long", "Float" -> {
                String number = literal(random, type);
                yield converted ? number : new Digits(number);
            }
            case "Boolean" -> random.nextBoolean();
            case "Size" -> literal(random, type);
            case "Date" -> TIMES.get(0);
            case "DateTime" -> pick(random, TIMES);
            case "Json" -> any(random, 3);
            default -> converted ? fitting(random, pick(random, "Float", "Boolean")) : pick(random, TEXTS);
        };
    }

    static Object any(Random random, int depth) {
        int kind = random.nextInt(depth > 0 ? 6 : 4);
        if (kind < 4) {
            return kind == 0 ? null : fitting(random, pick(random, COMPARABLE));
        }
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = random.nextInt(4); i > 0; i--) {
            object.put(pick(random, TEXTS), any(random, depth - 1));
        }
        return kind == 4 ? object : new ArrayList<>(object.values());
    }
}
