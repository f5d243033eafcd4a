package org.podlens.projection;

/**
 * Copies a checked value with all that it holds, less its whitespace and any member that a later duplicate overrides:
 * most readers of the source never see that member, so its owner may not know of it.
 */
final class WholeCopy {
    private final byte[] json;
    private final Overrides overrides;

    WholeCopy(byte[] json, Overrides overrides) {
        this.json = json;
        this.overrides = overrides;
    }

    void copy(int start, Output out) {
        int end = RawJson.isContainer(json[start]) ? overrides.search(start) : RawJson.end(json, start);
        int at = start;
        while (at < end) {
            byte next = json[at];
            if (next <= ' ') {
                at++;
            } else if (next == ',' || next == ':' || RawJson.depthChange(next) != 0) {
                out.write((char) next);
                at++;
            } else if (overrides.has(at)) {
                at = pastComma(at);
            } else {
                int tokenEnd = RawJson.end(json, at);
                if (next != 'n' && !RawJson.isKey(json, tokenEnd)) {
                    out.markValue();
                }
                out.write(json, at, tokenEnd);
                at = tokenEnd;
            }
        }
    }

    // An overridden member is never the last of its object, so a comma follows it.
    private int pastComma(int key) {
        return RawJson.skipSpace(json, RawJson.past(json, RawJson.valueOf(json, key))) + 1;
    }
}
