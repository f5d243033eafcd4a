package org.podlens.projection;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.SerializedString;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The keys of one of a list's objects, in their order. The next ones mostly repeat them, and Jackson confirms an expected key
 * faster than it reads and looks up an unknown one.
 */
final class KeyOrder {
    private static final int MOST_KEYS = 32;
    private static final int LONGEST_KEY = 64;

    private record Key(SerializedString name, Shape.@Nullable Member member) {}

    private final Shape shape;
    private final @Nullable Key[] keys = new Key[MOST_KEYS];

    KeyOrder(Shape shape) {
        this.shape = shape;
    }

    /** Moves to an object's next key or to its end, and returns what the shape reads under that key. */
    Shape.@Nullable Member next(JsonParser parser, int position) throws IOException {
        Key expected = position < MOST_KEYS ? keys[position] : null;
        if (expected == null) {
            parser.nextToken();
        } else if (parser.nextFieldName(expected.name())) {
            return expected.member();
        }
        if (parser.currentToken() != JsonToken.FIELD_NAME) {
            return null;
        }
        String name = parser.currentName();
        Shape.Member member = shape.find(name);
        if (expected == null && position < MOST_KEYS && isPlain(name)) {
            keys[position] = new Key(new SerializedString(name), member);
        }
        return member;
    }

    private static boolean isPlain(String name) {
        return name.length() <= LONGEST_KEY && name.chars().allMatch(letter -> letter >= ' ' && letter <= '~');
    }
}
