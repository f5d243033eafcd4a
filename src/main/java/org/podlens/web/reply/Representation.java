package org.podlens.web.reply;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.podlens.rdf.Syntax;
import org.podlens.web.request.ByteRange;
import org.podlens.web.request.Conditions;

/** One form of a resource, and the reply that serves it whole or in part. The array is not copied. */
public final class Representation {
    private static final DateTimeFormatter HTTP_DATE = DateTimeFormatter.ofPattern(
                    "EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
            .withZone(ZoneOffset.UTC);

    private final String type;
    private final String etag;
    private final @Nullable Instant modified;
    private final int length;
    private final byte[] bytes;

    /** A date with a fraction of a second is never proved current by a date in a header. */
    public Representation(String type, String etag, Instant modified, byte[] bytes) {
        this(type, etag, modified, bytes.length, bytes);
    }

    private Representation(String type, String etag, @Nullable Instant modified, int length, byte[] bytes) {
        this.type = type;
        this.etag = etag;
        this.modified = modified;
        this.length = length;
        this.bytes = bytes;
    }

    /** For what can change while no resource does, as when a linked one is shared. */
    public static Representation undated(String type, String etag, byte[] bytes) {
        return new Representation(type, etag, null, bytes.length, bytes);
    }

    /** Enough for a HEAD or a 304. */
    public static Representation withoutBytes(String type, String etag, Instant modified, int length) {
        return new Representation(type, etag, modified, length, new byte[0]);
    }

    /** The entity tag of a resource in a syntax other than the one that it is stored in. */
    public static String etagOf(String stored, Syntax syntax) {
        return stored + (syntax == Syntax.TURTLE ? ".ttl" : ".jsonld");
    }

    /** A write's precondition may name any form of the resource. */
    public static Set<String> etagsOf(String stored) {
        return Set.of(stored, etagOf(stored, Syntax.TURTLE), etagOf(stored, Syntax.JSON_LD));
    }

    public static Response.ResponseBuilder versioned(
            Response.ResponseBuilder response, String etag, @Nullable Instant modified) {
        return response.header("ETag", '"' + etag + '"')
                .header("Last-Modified", modified == null ? null : HTTP_DATE.format(modified));
    }

    public boolean isHeldBy(HttpServletRequest request) {
        return new Conditions(request).isNotModified(new Conditions.Validators(Set.of(etag), modified));
    }

    public Response.ResponseBuilder answer(HttpServletRequest request) {
        Response.ResponseBuilder response = isHeldBy(request) ? Response.notModified() : content(request);
        return versioned(response, etag, modified).header("Accept-Ranges", "bytes");
    }

    private Response.ResponseBuilder content(HttpServletRequest request) {
        if (request.getMethod().equals("HEAD")) {
            return headed(Response.ok(), length);
        }
        // A date in If-Range never matches: two versions can share a second.
        String ifRange = request.getHeader("If-Range");
        Optional<ByteRange> wanted = ByteRange.of(request.getHeader("Range"), length)
                .filter(range -> ifRange == null || ifRange.equals('"' + etag + '"'));
        if (wanted.isEmpty()) {
            return headed(Response.ok(bytes), length);
        }
        ByteRange range = wanted.get();
        if (range.isEmpty()) {
            return new Problem(416, "The range lies beyond the content's " + length + " bytes", List.of())
                    .toResponse(request)
                    .header("Content-Range", "bytes */" + length);
        }
        return headed(Response.status(Response.Status.PARTIAL_CONTENT), range.to() - range.from())
                .entity(Arrays.copyOfRange(bytes, range.from(), range.to()))
                .header("Content-Range", "bytes " + range.from() + "-" + (range.to() - 1) + "/" + length);
    }

    private Response.ResponseBuilder headed(Response.ResponseBuilder response, int size) {
        return response.header("Content-Type", type)
                .header("Content-Length", size)
                .header("Cache-Control", "private, no-cache");
    }
}
