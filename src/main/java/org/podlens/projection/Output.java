package org.podlens.projection;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;

/**
 * The result as it is written. Past its capacity it only counts, so that a large result can be
 * written again into an array of exactly its size, and one past the limit takes no memory.
 */
final class Output {
    private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;

    private final int limit;
    private final int capacity;
    private byte[] bytes;
    private int size;
    private boolean empty = true;

    Output(int initialCapacity, int capacity, long limit) {
        this.limit = (int) Math.max(0, Math.min(limit, MAX_ARRAY_LENGTH));
        this.capacity = Math.min(capacity, this.limit);
        this.bytes = new byte[Math.min(initialCapacity, this.capacity)];
    }

    void write(char ascii) {
        if (size < bytes.length || makeRoom(1)) {
            bytes[size] = (byte) ascii;
        }
        size++;
    }

    void write(byte[] source, int start, int end) {
        int length = end - start;
        if (length <= bytes.length - size || makeRoom(length)) {
            System.arraycopy(source, start, bytes, size, length);
        }
        size += length;
    }

    void write(byte[] source) {
        write(source, 0, source.length);
    }

    void writeAscii(String text) {
        write(text.getBytes(US_ASCII));
    }

    /** Notes that the result holds something other than null. */
    void markValue() {
        empty = false;
    }

    private boolean makeRoom(int length) {
        long needed = (long) size + length;
        if (needed > limit) {
            throw Rejection.limit("The maximum result size of " + limit + " bytes is exceeded");
        }
        if (needed > capacity) {
            return false;
        }
        bytes = Arrays.copyOf(bytes, (int) Math.min(capacity, Math.max(needed, bytes.length * 4L)));
        return true;
    }

    int size() {
        return size;
    }

    boolean isComplete() {
        return size <= bytes.length;
    }

    Projection.Made result() {
        return new Projection.Made(size == bytes.length ? bytes : Arrays.copyOf(bytes, size), empty);
    }
}
