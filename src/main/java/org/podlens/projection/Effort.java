package org.podlens.projection;

/**
 * Bounds the work of an edit, which any reader can ask for. It counts bytes looked at and not time, so one request
 * always has the same outcome.
 */
final class Effort {
    private static final long AT_LEAST = 200_000_000;
    private static final int PER_SOURCE_BYTE = 50;
    private static final int PER_STEP = 4;

    private long left = AT_LEAST;

    void allowFor(Source source) {
        left += (long) PER_SOURCE_BYTE * source.json().length;
    }

    void spend(long bytes) {
        left -= bytes + PER_STEP;
        if (left < 0) {
            throw Rejection.limit(
                    "The view takes too much work for data of this size; use fewer or simpler conditions");
        }
    }
}
