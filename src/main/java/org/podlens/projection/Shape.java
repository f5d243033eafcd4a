package org.podlens.projection;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that a plan may read inside one source value, for any alias, variant or filter. The rest of
 * the value is skipped.
 */
final class Shape {
    private final Map<String, Member> members = new HashMap<>();
    private final @Nullable Shape items;

    /** A key that is read, and its position among those of its object. */
    record Member(int slot, Shape shape) {}

    Shape(Map<String, Shape> keys, @Nullable Shape items) {
        keys.forEach((key, shape) -> members.put(key, new Member(members.size(), shape)));
        this.items = items;
    }

    /** Whether anything is read inside a value that starts with this byte. */
    boolean enters(byte first) {
        return first == '{' ? !members.isEmpty() : first == '[' && items != null;
    }

    int slots() {
        return members.size();
    }

    @Nullable
    Member find(String key) {
        return members.get(key);
    }

    /** For a key that the plan names. */
    Member member(String key) {
        return Objects.requireNonNull(members.get(key));
    }

    /** For a value that the plan reads as a list. */
    Shape items() {
        return Objects.requireNonNull(items);
    }
}
