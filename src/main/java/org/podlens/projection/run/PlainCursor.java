package org.podlens.projection.run;

import org.jspecify.annotations.Nullable;
import org.podlens.projection.ResultBuffer;
import org.podlens.projection.shape.Plain;
import org.podlens.projection.source.SourceCursor;
import org.podlens.projection.source.TextCursor;
import org.podlens.projection.source.ValueKind;

/** Lets a condition test a value that has been read or computed. It is only ever tested, and so copies nothing. */
record PlainCursor(ValueKind kind, String text) implements TextCursor {
    private static final PlainCursor ABSENT = new PlainCursor(ValueKind.ABSENT, "");

    static PlainCursor on(@Nullable Plain value) {
        return value == null ? ABSENT : new PlainCursor(value.kind(), value.text());
    }

    @Override
    public SourceCursor member(String key) {
        return ABSENT;
    }

    @Override
    public void copyTo(ResultBuffer out) {
        throw new IllegalStateException("A tested value is not shown");
    }
}
