package org.podlens.projection;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where the values that a plan reads lie in the source. One pass over the token stream checks the
 * whole text, skips what the shape does not name, and notes a byte offset for the rest. Key order,
 * duplicates and aliases then cost the executor nothing, and it never has to take output back.
 *
 * <p>A value is an int: {@link #ABSENT}, its offset in the source, or the complement of its
 * record's position in the table. An object's record is its offset and a value for each slot. An
 * array's is its offset, its size, and a link to a chain of (link, value) cells.
 *
 * <p>Once a pass has used its budget, it notes only the offsets of further containers, and {@link
 * #open} reads each when its turn comes. So the table does not grow with the source.
 */
final class SourceIndex {
    static final int ABSENT = Integer.MAX_VALUE;
    static final int NO_CELL = 0;

    // In a shorter list, learning the order of the keys costs more than it saves.
    private static final int FEWEST_ALIKE = 20;

    // Jackson holds several copies of every key, selected or not.
    private static final int MAX_KEY_BYTES = 1 << 20;

    // Nesting is counted here instead, because its limit is a setting.
    private static final StreamReadConstraints CONSTRAINTS = StreamReadConstraints.builder()
            .maxNestingDepth(Integer.MAX_VALUE)
            .maxNumberLength(Integer.MAX_VALUE)
            .maxStringLength(Integer.MAX_VALUE)
            .maxNameLength(MAX_KEY_BYTES)
            .build();

    // A factory remembers the keys that it has seen, so sources do not share one.
    private final JsonFactory factory = JsonFactory.builder()
            .streamReadConstraints(CONSTRAINTS)
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
            .build();

    private final byte[] json;
    private final ProjectionLimits limits;
    private final int budget;
    private int[] table = new int[64];
    private int size;
    private int passStart;
    private int passTableStart;

    SourceIndex(byte[] json, ProjectionLimits limits, int budget) {
        this.json = json;
        this.limits = limits;
        this.budget = budget;
    }

    /** Checks the whole source, and returns its top value. */
    int readDocument(Shape shape) {
        return pass(0, shape, true);
    }

    /** The value in a form that {@link #member} and {@link #firstCell} can look into. */
    int open(int value, Shape shape) {
        boolean unread = value >= 0 && value != ABSENT && shape.enters(json[value]);
        return unread ? pass(value, shape, false) : value;
    }

    /** A point to which {@link #release} can return, forgetting all that was opened since. */
    int mark() {
        return size;
    }

    void release(int mark) {
        size = mark;
    }

    int offset(int value) {
        return value >= 0 ? value : table[~value];
    }

    /** The value's first byte, which tells its kind. An absent value looks like null. */
    byte first(int value) {
        return value == ABSENT ? (byte) 'n' : json[offset(value)];
    }

    int member(int object, Shape.Member member) {
        return table[~object + 1 + member.slot()];
    }

    boolean isTooLong(int array) {
        return table[~array + 1] > limits.maxListSize();
    }

    int firstCell(int array) {
        return table[~array + 2];
    }

    int nextCell(int cell) {
        return table[cell];
    }

    int item(int cell) {
        return table[cell + 1];
    }

    private int pass(int start, Shape shape, boolean toTheEnd) {
        passStart = start;
        passTableStart = size;
        try (JsonParser parser = factory.createParser(json, start, json.length - start)) {
            return readTop(parser, shape, toTheEnd);
        } catch (IOException impossible) {
            throw new IllegalStateException("A parser over memory failed to open or close", impossible);
        }
    }

    // Jackson's own messages quote the source, so only the position is passed on.
    private int readTop(JsonParser parser, Shape shape, boolean toTheEnd) {
        try {
            if (parser.nextToken() == null) {
                throw Rejection.malformed("The source is not valid JSON: it is empty");
            }
            int value = read(parser, shape, null, 0);
            if (toTheEnd && parser.nextToken() != null) {
                throw malformedAt(parser.currentTokenLocation());
            }
            return value;
        } catch (StreamConstraintsException tooLong) {
            throw Rejection.limit("The maximum key length of " + MAX_KEY_BYTES + " bytes is exceeded");
        } catch (IOException malformed) {
            throw malformedAt(parser.currentLocation());
        }
    }

    private static Rejection malformedAt(JsonLocation place) {
        return Rejection.malformed(
                "The source is not valid JSON near line " + place.getLineNr() + ", column " + place.getColumnNr());
    }

    private int read(JsonParser parser, Shape shape, @Nullable KeyOrder order, int depth) throws IOException {
        int offset = passStart + (int) parser.currentTokenLocation().getByteOffset();
        byte first = json[offset];
        if (!RawJson.isContainer(first)) {
            return offset;
        }
        if (!shape.enters(first) || size - passTableStart > budget) {
            skipContainer(parser, depth);
            return offset;
        }
        requireDepth(depth + 1);
        int record = first == '{' ? readObject(parser, shape, order, depth) : readArray(parser, shape, depth);
        table[record] = offset;
        return ~record;
    }

    private int readObject(JsonParser parser, Shape shape, @Nullable KeyOrder order, int depth) throws IOException {
        int record = allocate(1 + shape.slots());
        Arrays.fill(table, record + 1, size, ABSENT);
        for (int position = 0; ; position++) {
            Shape.Member member = order == null ? nextKey(parser, shape) : order.next(parser, position);
            if (parser.currentToken() != JsonToken.FIELD_NAME) {
                return record;
            }
            JsonToken token = parser.nextToken();
            if (member != null) {
                // Reading may replace the table, so it comes first. A later duplicate overwrites the slot.
                int value = read(parser, member.shape(), null, depth + 1);
                table[record + 1 + member.slot()] = value;
            } else if (token.isStructStart()) {
                skipContainer(parser, depth + 1);
            }
        }
    }

    private static Shape.@Nullable Member nextKey(JsonParser parser, Shape shape) throws IOException {
        return parser.nextToken() == JsonToken.FIELD_NAME ? shape.find(parser.currentName()) : null;
    }

    private int readArray(JsonParser parser, Shape shape, int depth) throws IOException {
        Shape items = shape.items();
        int record = allocate(3);
        int link = record + 2;
        int count = 0;
        KeyOrder order = null;
        for (JsonToken next = parser.nextToken(); next != JsonToken.END_ARRAY; next = parser.nextToken()) {
            // A long list is no fault yet: it may lie in an item that a filter drops.
            if (++count <= limits.maxListSize()) {
                order = count == FEWEST_ALIKE ? new KeyOrder(items) : order;
                int value = read(parser, items, order, depth + 1);
                int cell = allocate(2);
                table[link] = cell;
                table[cell + 1] = value;
                link = cell;
            } else if (next.isStructStart()) {
                skipContainer(parser, depth + 1);
            }
        }
        table[link] = NO_CELL;
        table[record + 1] = count;
        return record;
    }

    private void skipContainer(JsonParser parser, int outerDepth) throws IOException {
        int depth = outerDepth + 1;
        requireDepth(depth);
        while (depth > outerDepth) {
            JsonToken token = parser.nextToken();
            if (token.isStructStart()) {
                requireDepth(++depth);
            } else if (token.isStructEnd()) {
                depth--;
            }
        }
    }

    private void requireDepth(int depth) {
        if (depth > limits.maxNesting()) {
            throw Rejection.limit("The maximum JSON nesting of " + limits.maxNesting() + " levels is exceeded");
        }
    }

    private int allocate(int cells) {
        int start = size;
        size += cells;
        if (size > table.length) {
            table = Arrays.copyOf(table, Math.max(size, table.length * 2));
        }
        return start;
    }
}
