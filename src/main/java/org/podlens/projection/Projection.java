package org.podlens.projection;

/** The outcome of running a plan over one source. */
public sealed interface Projection {

    /**
     * A result.
     *
     * @param json compact UTF-8, which the caller now owns
     * @param empty whether it holds no value but {@code null}, at any depth
     */
    @SuppressWarnings("ArrayRecordComponent") // A defensive copy would double a large result.
    record Made(byte[] json, boolean empty) implements Projection {}

    /** No result. The detail quotes no source value, and no key that the plan does not name. */
    record Failed(Cause cause, String detail) implements Projection {}

    /** Why there is no result. */
    enum Cause {
        NOT_JSON,
        MALFORMED,
        MISMATCH,
        LIMIT
    }
}
