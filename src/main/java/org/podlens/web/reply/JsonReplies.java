package org.podlens.web.reply;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.core.Response;
import java.io.UncheckedIOException;
import java.util.List;
import org.podlens.paging.Page;
import org.podlens.rdf.Syntax;
import org.podlens.web.request.Accepts;

/** Replies are serialised here and not by the server's providers, so that they are the same on every server. */
public final class JsonReplies {

    public static final String JSON = "application/json";

    private static final ObjectMapper MAPPER = new ObjectMapper();

    private JsonReplies() {}

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    public static byte[] bytesOf(JsonNode json) {
        try {
            return MAPPER.writeValueAsBytes(json);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Response.ResponseBuilder ok(JsonNode json) {
        return ok(bytesOf(json));
    }

    public static Response.ResponseBuilder ok(byte[] json) {
        return Response.ok(json, JSON).header("Content-Length", json.length).header("Cache-Control", "no-store");
    }

    public static Response.ResponseBuilder created(String location, JsonNode json) {
        return ok(json).status(Response.Status.CREATED).header("Location", location);
    }

    /** The shape of every list: the items under their own name, {@code hasMore}, {@code nextCursor} and {@code size}. */
    public static Response page(String name, Page<ObjectNode> page) {
        ObjectNode json = object();
        json.putArray(name).addAll(page.items());
        json.put("hasMore", page.nextCursor().isPresent());
        page.nextCursor().ifPresent(cursor -> json.put("nextCursor", cursor));
        return ok(json.put("size", page.items().size())).build();
    }

    /** JSON-LD, which is called plain JSON unless the client asks for more. */
    public static Response.ResponseBuilder linked(byte[] json, HttpServletRequest request) {
        return ok(json).type(prefersLinked(request) ? Syntax.JSON_LD.mediaType() : JSON);
    }

    public static boolean prefersLinked(HttpServletRequest request) {
        List<String> ranked = new Accepts(request).rank(List.of(JSON, Syntax.JSON_LD.mediaType()));
        return !ranked.isEmpty() && !ranked.get(0).equals(JSON);
    }
}
