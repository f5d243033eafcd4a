package org.podlens.projection;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.podlens.projection.Projection.Cause;

/** Runs a plan over a source. */
public final class Projector {
    // For the index and again for the output. Larger sources are read more than once instead.
    private static final int WORKING_BYTES = 4 << 20;
    private static final int FIRST_OUTPUT_BYTES = 8 << 10;

    private Projector() {}

    /** Never throws: whatever is wrong with the source comes back as {@link Projection.Failed}. */
    public static Projection project(Plan plan, byte[] content, @Nullable String contentType, ProjectionLimits limits) {
        return project(plan, content, contentType, limits, size -> {});
    }

    /** Tells {@code beforeLargeResult} the size of a large result before making room for it, and throws what it throws. */
    public static Projection project(
            Plan plan,
            byte[] content,
            @Nullable String contentType,
            ProjectionLimits limits,
            LongConsumer beforeLargeResult) {
        return project(plan, content, contentType, limits, WORKING_BYTES, beforeLargeResult);
    }

    static Projection project(
            Plan plan,
            byte[] content,
            @Nullable String contentType,
            ProjectionLimits limits,
            int workingBytes,
            LongConsumer beforeLargeResult) {
        if (!JsonText.isJson(contentType)) {
            return new Projection.Failed(Cause.NOT_JSON, "The source's content type is not JSON");
        }
        try {
            return run(plan, JsonText.toUtf8(content, contentType), limits, workingBytes, beforeLargeResult);
        } catch (JsonText.Undecodable undecodable) {
            return new Projection.Failed(Cause.MALFORMED, undecodable.getMessage());
        } catch (Rejection rejection) {
            return rejection.failure();
        }
    }

    private static Projection run(
            Plan plan, byte[] json, ProjectionLimits limits, int workingBytes, LongConsumer beforeLargeResult) {
        var index = new SourceIndex(json, limits, workingBytes / Integer.BYTES);
        int document = index.readDocument(plan.shape());
        var out = new Output(Math.min(json.length, FIRST_OUTPUT_BYTES), workingBytes, limits.maxResultBytes());
        while (true) {
            new Execution(json, index, limits.maxListSize(), out).writeDocument(plan.root(), document, plan.shape());
            if (out.isComplete()) {
                return out.result();
            }
            beforeLargeResult.accept(out.size());
            out = new Output(out.size(), out.size(), limits.maxResultBytes());
        }
    }
}
