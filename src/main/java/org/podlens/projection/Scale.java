package org.podlens.projection;

import java.util.Collection;
import java.util.Comparator;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A way to compare source values with a filter's operands, and the maker of such conditions. A
 * source value that has no place on the scale meets none of them.
 *
 * @param <T> what a value is read as
 */
public final class Scale<T> {
    /** By Unicode code point. Numbers and booleans count as their text. */
    public static final Scale<?> TEXT = new Scale<String>(text -> text, Scale::byCodePoint);

    /** Exact and decimal. Numeric text counts as its number. */
    public static final Scale<?> NUMBER = new Scale<Decimal>(Decimal::parse, Decimal::compareTo);

    /** As instants. */
    public static final Scale<?> TIME = new Scale<Moment>(Moment::parse, Moment::compareTo);

    /** Booleans only: text never counts as one. */
    public static final Scale<?> TRUTH = new Scale<Boolean>(Boolean::valueOf, Boolean::compare);

    private final Function<String, @Nullable T> reader;
    private final Comparator<T> order;

    private Scale(Function<String, @Nullable T> reader, Comparator<T> order) {
        this.reader = reader;
        this.order = order;
    }

    /** Whether this text can be an operand. */
    public boolean holds(String operand) {
        T value = reader.apply(operand);
        return value instanceof Decimal number ? number.isExact() : value != null;
    }

    /** Met by a value that equals one of the operands. */
    public Condition oneOf(Collection<String> operands) {
        Set<T> values = new TreeSet<>(order);
        operands.forEach(operand -> values.add(operand(operand)));
        return condition(values::contains);
    }

    /** Met when the sign of comparing the value with the operand is an accepted one. */
    public Condition compared(String operand, IntPredicate accepted) {
        T bound = operand(operand);
        return condition(value -> accepted.test(order.compare(value, bound)));
    }

    private T operand(String text) {
        T value = reader.apply(text);
        if (value == null) {
            throw new IllegalArgumentException("The operand has no place on this scale");
        }
        return value;
    }

    private Condition condition(Predicate<T> test) {
        boolean booleansOnly = equals(TRUTH);
        return new Condition.Value(
                (text, isBoolean) -> {
                    T value = booleansOnly && !isBoolean ? null : reader.apply(text);
                    return value != null && test.test(value);
                },
                1);
    }

    // String.compareTo goes by UTF-16 unit, which puts emoji before U+E000 to U+FFFF.
    private static int byCodePoint(String left, String right) {
        int shared = Math.min(left.length(), right.length());
        for (int i = 0; i < shared; i++) {
            if (left.charAt(i) != right.charAt(i)) {
                return Integer.compare(left.codePointAt(i), right.codePointAt(i));
            }
        }
        return Integer.compare(left.length(), right.length());
    }
}
