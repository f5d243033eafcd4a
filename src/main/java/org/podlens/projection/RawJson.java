package org.podlens.projection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;

/**
 * Reads scalars in place, by the offset of their first byte. It checks nothing: Jackson has been
 * over the whole text before any of this runs.
 */
final class RawJson {
    private RawJson() {}

    static String quote(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    static boolean isContainer(byte first) {
        return first == '{' || first == '[';
    }

    static boolean isBoolean(byte first) {
        return first == 't' || first == 'f';
    }

    static boolean isNumber(byte first) {
        return first == '-' || (first >= '0' && first <= '9');
    }

    /** The offset just past the scalar. */
    static int end(byte[] json, int start) {
        int at = start + 1;
        if (json[start] == '"') {
            for (byte next = json[at]; next != '"'; next = json[at]) {
                at += next == '\\' ? 2 : 1;
            }
            return at + 1;
        }
        while (at < json.length && !endsBareValue(json[at])) {
            at++;
        }
        return at;
    }

    private static boolean endsBareValue(byte next) {
        return next == ',' || next == '}' || next == ']' || next <= ' ';
    }

    /** A string's content, or the spelling of any other scalar. */
    static String text(byte[] json, int start) {
        int end = end(json, start);
        if (json[start] != '"') {
            return new String(json, start, end - start, ISO_8859_1);
        }
        String written = new String(json, start + 1, end - start - 2, UTF_8);
        return written.indexOf('\\') < 0 ? written : unescape(written);
    }

    private static String unescape(String written) {
        var text = new StringBuilder(written.length());
        int at = 0;
        while (at < written.length()) {
            char next = written.charAt(at);
            if (next != '\\') {
                text.append(next);
                at++;
            } else if (written.charAt(at + 1) == 'u') {
                text.append((char) Integer.parseInt(written, at + 2, at + 6, 16));
                at += 6;
            } else {
                text.append("\b\f\n\r\t\"\\/".charAt("bfnrt\"\\/".indexOf(written.charAt(at + 1))));
                at += 2;
            }
        }
        return text.toString();
    }

    /** The offset just past any value. */
    static int past(byte[] json, int start) {
        if (!isContainer(json[start])) {
            return end(json, start);
        }
        int at = start;
        int depth = 0;
        do {
            depth += depthChange(json[at]);
            at = json[at] == '"' ? end(json, at) : at + 1;
        } while (depth > 0);
        return at;
    }

    /** The offset of the value that goes with a key. */
    static int valueOf(byte[] json, int key) {
        return skipSpace(json, skipSpace(json, end(json, key)) + 1);
    }

    static boolean isKey(byte[] json, int tokenEnd) {
        int at = skipSpace(json, tokenEnd);
        return at < json.length && json[at] == ':';
    }

    static int skipSpace(byte[] json, int start) {
        int at = start;
        while (at < json.length && json[at] <= ' ') {
            at++;
        }
        return at;
    }

    static int depthChange(byte next) {
        if (isContainer(next)) {
            return 1;
        }
        return (next == '}' || next == ']') ? -1 : 0;
    }
}
