package org.podlens.projection;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What to make of one source value: the nodes of a plan. An absent or null value gives {@code null}
 * unless it is {@link Required}. Nodes may be shared, so they are told apart by identity.
 *
 * <p>{@code expected} is how a mismatch names the type, in the definition's own words.
 */
public sealed interface Selection
        permits Edit,
                Selection.Leaf,
                Selection.Choice,
                Selection.Whole,
                Selection.Constant,
                Selection.Required,
                Selection.Items,
                Selection.Fields,
                Selection.Variants {

    /** A single value of one type. */
    record Leaf(Scalar scalar, String expected) implements Selection {}

    /** One of a fixed set of strings. */
    record Choice(Set<String> values, String expected) implements Selection {
        public Choice {
            values = Set.copyOf(values);
        }
    }

    /** The value with all that it holds. */
    record Whole() implements Selection {}

    /** A string that comes from the definition and not from the source. */
    record Constant(String text) implements Selection {}

    /** A value that may be neither absent nor null. */
    record Required(Selection selection, String expected) implements Selection {}

    /** The items of an array that meet the filter. */
    record Items(Condition filter, Selection item, String expected) implements Selection {}

    /** An object with exactly these fields, in this order. */
    record Fields(List<Field> fields, String expected) implements Selection {
        public Fields {
            fields = List.copyOf(fields);
        }
    }

    /** An object whose string under {@code key} picks what is selected from it. */
    record Variants(String key, Map<String, Selection> variants, String expected) implements Selection {
        public Variants {
            variants = Map.copyOf(variants);
        }
    }

    /** One key of a result object. */
    final class Field {
        private final byte[] label;
        private final @Nullable String key;
        private final Selection selection;

        /**
         * Names a selection.
         *
         * @param name the key in the result
         * @param key the key in the source object, or null to select from that value itself
         */
        public Field(String name, @Nullable String key, Selection selection) {
            this.label = (RawJson.quote(name) + ":").getBytes(UTF_8);
            this.key = key;
            this.selection = selection;
        }

        void writeLabel(Output out) {
            out.write(label);
        }

        @Nullable
        String key() {
            return key;
        }

        Selection selection() {
            return selection;
        }
    }
}
