package org.podlens.projection;

import java.util.List;
import java.util.Set;

/**
 * A test of a source value. It is true or false, and never a mismatch. The filter of {@link Selection.Items} is made of
 * the first three kinds, which an index can serve; that of an {@link Edit} of any.
 */
public sealed interface Condition {
    /** Met by every value. */
    Condition ALWAYS = new All(List.of());

    /** Met when each of the parts is. */
    record All(List<Condition> parts) implements Condition {
        public All {
            parts = List.copyOf(parts);
        }
    }

    /** Met when the value under this key, which may be absent, meets the condition. */
    record Key(String key, Condition condition) implements Condition {}

    /** Met by a string, number or boolean that passes the test, at a cost in steps for each character. */
    record Value(Test test, int cost) implements Condition {}

    /** Met when one of the parts is. */
    record Any(List<Condition> parts) implements Condition {
        public Any {
            parts = List.copyOf(parts);
        }
    }

    /** Never put around a condition that looks inside a value: an unreadable link would meet it. */
    record Not(Condition condition) implements Condition {}

    /** Met by a value of one of these kinds. */
    record Is(Set<Kind> kinds) implements Condition {
        public Is {
            kinds = Set.copyOf(kinds);
        }
    }

    /** Met by an object or an array of which every member, or else at least one, meets the condition. */
    record Quantified(boolean every, Condition condition) implements Condition {}

    /** Met by a member whose key or position meets the condition. */
    record Named(Condition condition) implements Condition {}

    /** What a value is, as far as conditions care. */
    enum Kind {
        ABSENT,
        NULL,
        STRING,
        NUMBER_OR_BOOLEAN,
        CONTAINER;

        static Kind of(byte first) {
            return switch (first) {
                case 'n' -> NULL;
                case '"' -> STRING;
                case '{', '[' -> CONTAINER;
                default -> NUMBER_OR_BOOLEAN;
            };
        }
    }

    /** A stateless test of a string's content, or of the spelling of a number or boolean. */
    @FunctionalInterface
    interface Test {
        boolean passes(String text, boolean isBoolean);
    }
}
