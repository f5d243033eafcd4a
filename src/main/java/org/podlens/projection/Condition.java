package org.podlens.projection;

import java.util.List;

/** A test of a source value. It is true or false, and never a mismatch. */
public sealed interface Condition {
    /** Met by every value. */
    Condition ALWAYS = new All(List.of());

    /** Met when each of the parts is. */
    record All(List<Condition> parts) implements Condition {
        public All {
            parts = List.copyOf(parts);
        }
    }

    /** Met by an object that has this key, with a value that meets the condition. */
    record Key(String key, Condition condition) implements Condition {}

    /** Met by a string, number or boolean that passes the test. {@link Scale} makes these. */
    record Value(Test test) implements Condition {}

    /** A stateless test of a string's content, or of the spelling of a number or boolean. */
    @FunctionalInterface
    interface Test {
        boolean passes(String text, boolean isBoolean);
    }
}
