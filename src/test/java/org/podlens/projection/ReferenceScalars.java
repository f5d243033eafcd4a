package org.podlens.projection;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.podlens.projection.RandomValues.Digits;

/** The rules for scalars once more, on BigDecimal and java.time and with none of the engine. */
final class ReferenceScalars {
    private ReferenceScalars() {}

    /** Null for a mismatch. */
    static Object convert(String type, Object value) {
        if (value instanceof Map || value instanceof List) {
            return null;
        }
        String text = value.toString();
        try {
            return switch (type) {
                case "Boolean" -> value instanceof Boolean ? value : null;
                case "Size" -> List.of("S", "M").contains(text) ? text : null;
                case "Integer" -> checked(new BigDecimal(text).intValueExact(), new Digits(text));
                case "Long" -> checked(new BigDecimal(text).longValueExact(), new Digits(text));
                case "Exact" -> checked(new BigDecimal(text), new Digits(text));
                case "Date" -> checked(LocalDate.parse(text), text);
                case "DateTime" -> checked(instant(text), text);
                default -> text;
            };
        } catch (ArithmeticException | NumberFormatException | DateTimeException mismatch) {
            return null;
        }
    }

    private static Object checked(Object parsed, Object result) {
        return parsed == null ? null : result;
    }

    static boolean meets(String type, Object value, String operator, Object operand) {
        if (value == null || value instanceof Map || value instanceof List) {
            return false;
        }
        if ("in".equals(operator)) {
            return ((List<?>) operand).stream().anyMatch(one -> meets(type, value, "eq", one));
        }
        if (operand instanceof Boolean) {
            return operand.equals(value);
        }
        try {
            int sign = compare(type, value.toString(), operand);
            return switch (operator) {
                case "eq" -> sign == 0;
                case "gt", "after" -> sign > 0;
                case "lt", "before" -> sign < 0;
                case "gte" -> sign >= 0;
                default -> sign <= 0;
            };
        } catch (NumberFormatException | DateTimeException notComparable) {
            return false;
        }
    }

    private static int compare(String type, String text, Object operand) {
        if (operand instanceof BigDecimal number) {
            return new BigDecimal(text).compareTo(number);
        }
        return type.startsWith("DateTime")
                ? instant(text).compareTo(instant(operand.toString()))
                : Arrays.compare(
                        text.codePoints().toArray(),
                        operand.toString().codePoints().toArray());
    }

    private static Instant instant(String text) {
        String timed = text.length() == 10 ? text + "T00:00" : text.replace(' ', 'T');
        return OffsetDateTime.parse(timed.matches(".*(Z|[+-]..:..)") ? timed : timed + "Z")
                .toInstant();
    }
}
