package org.podlens.projection.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;
import org.podlens.projection.Quoting;
import org.podlens.projection.ResultBuffer;
import org.podlens.projection.source.SourceCursor;
import org.podlens.projection.source.TextCursor;
import org.podlens.projection.source.ValueKind;

/** A cell of a CSV row. It is text, and the definition's type says how to read it. */
record Cell(ValueKind kind, String text) implements TextCursor {
    static final Cell ABSENT = new Cell(ValueKind.ABSENT, "");

    static Cell of(@Nullable String text) {
        return text == null ? ABSENT : new Cell(ValueKind.STRING, text);
    }

    @Override
    public boolean isUntyped() {
        return kind == ValueKind.STRING;
    }

    @Override
    public SourceCursor member(String key) {
        return ABSENT;
    }

    @Override
    public void copyTo(ResultBuffer out) {
        out.write(Quoting.quote(text).getBytes(UTF_8));
        out.markValue();
    }
}
