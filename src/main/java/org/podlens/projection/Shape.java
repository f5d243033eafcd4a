package org.podlens.projection;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a plan may read inside one source value, for any alias, variant or filter. The rest of
 * the value is skipped.
 */
final class Shape {
    private static final int FEW = 8;

    private final Map<String, Member> members = new HashMap<>();
    private final String[] firstKeys;
    private final Member[] firstMembers;
    private final @Nullable Shape items;

    /** A key that is read, and its position among those of its object. */
    record Member(int slot, Shape shape) {}

    Shape(Map<String, Shape> keys, @Nullable Shape items) {
        keys.forEach((key, shape) -> members.put(key, new Member(members.size(), shape)));
        this.firstKeys = keys.keySet().stream().limit(FEW).toArray(String[]::new);
        this.firstMembers = Stream.of(firstKeys).map(members::get).toArray(Member[]::new);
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
    @SuppressWarnings("ReferenceEquality") // It is mostly the very string that the shape was made from.
    Member member(String key) {
        for (int i = 0; i < firstKeys.length; i++) {
            if (firstKeys[i] == key) {
                return firstMembers[i];
            }
        }
        return Objects.requireNonNull(members.get(key));
    }

    /** For a value that the plan reads as a list. */
    Shape items() {
        return Objects.requireNonNull(items);
    }
}
