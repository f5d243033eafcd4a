package org.podlens.projection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Copies a checked value with all that it holds, less its whitespace and any member that a later
 * duplicate overrides: most readers of the source never see that member, so its owner may not know
 * of it. There is no recursion, so depth is no danger.
 */
final class WholeCopy {
    // Stands on the key stack where an object starts. No key is negative in its low half.
    private static final long OBJECT_START = -1;

    private final byte[] json;
    private final BitSet overridden = new BitSet();

    // The keys of the open objects, as hash and offset: a set of strings would dwarf the source.
    private long[] keys = new long[16];
    private int keyCount;

    WholeCopy(byte[] json) {
        this.json = json;
    }

    void copy(int start, Output out) {
        int end = RawJson.isContainer(json[start]) ? findOverridden(start) : RawJson.end(json, start);
        int at = start;
        while (at < end) {
            byte next = json[at];
            if (next <= ' ') {
                at++;
            } else if (isPunctuation(next)) {
                out.write((char) next);
                at++;
            } else if (overridden.get(at)) {
                at = pastComma(at);
            } else {
                int tokenEnd = RawJson.end(json, at);
                if (next != 'n' && !isKey(tokenEnd)) {
                    out.markValue();
                }
                out.write(json, at, tokenEnd);
                at = tokenEnd;
            }
        }
    }

    /** Returns the offset just past the container. */
    private int findOverridden(int start) {
        int at = start;
        int depth = 0;
        do {
            byte next = json[at];
            int end = next == '"' ? RawJson.end(json, at) : at + 1;
            if (next == '{') {
                push(OBJECT_START);
            } else if (next == '}') {
                closeObject();
            } else if (next == '"' && isKey(end)) {
                push(((long) RawJson.text(json, at).hashCode() << Integer.SIZE) | at);
            }
            depth += depthChange(next);
            at = end;
        } while (depth > 0);
        return at;
    }

    private void closeObject() {
        int end = keyCount;
        int start = end;
        while (keys[start - 1] != OBJECT_START) {
            start--;
        }
        keyCount = start - 1;
        Arrays.sort(keys, start, end);
        while (start < end) {
            int next = start + 1;
            while (next < end && keys[next] >> Integer.SIZE == keys[start] >> Integer.SIZE) {
                next++;
            }
            if (next > start + 1) {
                markAllButLast(start, next);
            }
            start = next;
        }
    }

    // These keys share a hash, and sorting has left them in source order.
    private void markAllButLast(int start, int end) {
        Map<String, Integer> latest = new HashMap<>();
        for (int i = start; i < end; i++) {
            int offset = (int) keys[i];
            Integer earlier = latest.put(RawJson.text(json, offset), offset);
            if (earlier != null) {
                overridden.set(earlier);
            }
        }
    }

    // An overridden member is never the last of its object, so a comma follows it.
    private int pastComma(int member) {
        int at = member;
        int depth = 0;
        while (depth > 0 || json[at] != ',') {
            depth += depthChange(json[at]);
            at = json[at] == '"' ? RawJson.end(json, at) : at + 1;
        }
        return at + 1;
    }

    private boolean isKey(int tokenEnd) {
        int at = tokenEnd;
        while (at < json.length && json[at] <= ' ') {
            at++;
        }
        return at < json.length && json[at] == ':';
    }

    private void push(long key) {
        if (keyCount == keys.length) {
            keys = Arrays.copyOf(keys, keyCount * 2);
        }
        keys[keyCount++] = key;
    }

    private static boolean isPunctuation(byte next) {
        return next == ',' || next == ':' || depthChange(next) != 0;
    }

    private static int depthChange(byte next) {
        if (RawJson.isContainer(next)) {
            return 1;
        }
        return next == '}' || next == ']' ? -1 : 0;
    }
}
