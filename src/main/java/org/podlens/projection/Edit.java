package org.podlens.projection;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A value as it is, but for some changes. Each selection inside it is another edit or {@link Selection.Whole}.
 *
 * @param keys what becomes of the members that are named; an empty one is left out
 * @param others what becomes of the rest, or null to leave them out
 * @param filter what every member must meet to stay
 * @param isList whether an object counts towards the list limit, as an array does
 * @param meta what to show of the hidden {@code _meta}, if anything
 * @param expands whether a link gives way to its resource, where there are {@link Links}
 */
public record Edit(
        Map<String, Optional<Selection>> keys,
        @Nullable Selection others,
        Condition filter,
        boolean isList,
        Id id,
        @Nullable Selection meta,
        boolean expands,
        Needs needs)
        implements Selection {

    public Edit {
        keys = Map.copyOf(keys);
    }

    /** When the hidden {@code _id} shows. */
    public enum Id {
        NEVER,
        OF_A_LINK,
        ALWAYS
    }

    /** A value of another kind is a mismatch: the changes would pass it by, and so hide nothing. */
    public enum Needs {
        ANYTHING,
        CONTAINER,
        OBJECT;

        boolean admits(byte first) {
            return this == ANYTHING || first == '{' || (this == CONTAINER && first == '[');
        }

        String description() {
            return this == OBJECT ? "an object" : "an object or an array";
        }
    }

    @Nullable
    Selection of(String key) {
        Optional<Selection> named = keys.get(key);
        return named == null ? others : named.orElse(null);
    }
}
