package org.podlens.projection;

import org.jspecify.annotations.Nullable;

/** JSON text that has been checked. Only that of a {@link Document} has hidden keys and links. */
final class Source {
    private final byte[] json;
    private final @Nullable Document document;
    private final Overrides overrides;
    private final WholeCopy wholeCopy;
    private boolean searched;

    Source(byte[] json, @Nullable Document document) {
        this.json = json;
        this.document = document;
        this.overrides = new Overrides(json);
        this.wholeCopy = new WholeCopy(json, overrides);
    }

    byte[] json() {
        return json;
    }

    @Nullable
    Document document() {
        return document;
    }

    Place top() {
        return new Place(this, RawJson.skipSpace(json, 0), null, "");
    }

    void copy(int offset, Output out) {
        wholeCopy.copy(offset, out);
    }

    boolean isOverridden(int key) {
        if (!searched) {
            overrides.search(RawJson.skipSpace(json, 0));
            searched = true;
        }
        return overrides.has(key);
    }
}
