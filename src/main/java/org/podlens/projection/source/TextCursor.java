package org.podlens.projection.source;

import org.podlens.projection.ResultBuffer;

/** Stands on a lone value that is held as text, and so has no members and no key. */
public interface TextCursor extends SourceCursor {
    @Override
    default int textBytes() {
        return text().length();
    }

    @Override
    default MemberWalk members() {
        return () -> null;
    }

    @Override
    default boolean hasMoreItemsThan(int limit) {
        return false;
    }

    @Override
    default String name() {
        return "";
    }

    @Override
    default void copyKeyTo(ResultBuffer out) {
        throw new IllegalStateException("No walk hands out a lone value");
    }
}
