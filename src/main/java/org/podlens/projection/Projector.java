package org.podlens.projection;

import java.util.function.Function;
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

    /** The same for a resource with hidden keys and links. It also throws what the links throw. */
    public static Projection project(
            Plan plan, Document document, Links links, ProjectionLimits limits, LongConsumer beforeLargeResult) {
        return attempt(
                document.content(),
                document.contentType(),
                json -> run(plan, new Source(json, document), links, limits, WORKING_BYTES, beforeLargeResult));
    }

    static Projection project(
            Plan plan,
            byte[] content,
            @Nullable String contentType,
            ProjectionLimits limits,
            int workingBytes,
            LongConsumer beforeLargeResult) {
        return attempt(
                content,
                contentType,
                json -> run(plan, new Source(json, null), null, limits, workingBytes, beforeLargeResult));
    }

    private static Projection attempt(byte[] content, @Nullable String contentType, Function<byte[], Projection> run) {
        if (!JsonText.isJson(contentType)) {
            return new Projection.Failed(Cause.NOT_JSON, "The source's content type is not JSON");
        }
        try {
            return run.apply(JsonText.toUtf8(content, contentType));
        } catch (JsonText.Undecodable undecodable) {
            return new Projection.Failed(Cause.MALFORMED, undecodable.getMessage());
        } catch (Rejection rejection) {
            return rejection.failure();
        }
    }

    private static Projection run(
            Plan plan,
            Source source,
            @Nullable Links links,
            ProjectionLimits limits,
            int workingBytes,
            LongConsumer beforeLargeResult) {
        var index = new SourceIndex(source.json(), limits, workingBytes / Integer.BYTES);
        int document = index.readDocument(plan.shape());
        var expansion = new Expansion(source, links, limits);
        int firstBytes = Math.min(source.json().length, FIRST_OUTPUT_BYTES);
        var out = new Output(firstBytes, workingBytes, limits.maxResultBytes());
        while (true) {
            new Execution(source, index, expansion, limits.maxListSize(), out)
                    .writeDocument(plan.root(), document, plan.shape());
            if (expansion.loadWanted()) {
                out = new Output(firstBytes, workingBytes, limits.maxResultBytes());
            } else if (out.isComplete()) {
                return out.result();
            } else {
                beforeLargeResult.accept(out.size());
                out = new Output(out.size(), out.size(), limits.maxResultBytes());
            }
        }
    }
}
