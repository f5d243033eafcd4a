package org.podlens.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.net.http.HttpHeaders;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the server answered. */
public final class Reply {

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();
    private static final Pattern LINK = Pattern.compile("<([^>]*)>((?:\"[^\"]*\"|[^\",])*)");
    private static final Pattern REL = Pattern.compile(";\\s*rel=(?:\"([^\"]*)\"|([^;\\s]+))");
    private static final int SHOWN_CHARACTERS = 2000;

    private final String request;
    private final int status;
    private final HttpHeaders headers;
    private final byte[] body;

    Reply(String request, int status, HttpHeaders headers, byte[] body) {
        this.request = request;
        this.status = status;
        this.headers = headers;
        this.body = body;
    }

    public int status() {
        return status;
    }

    public byte[] bytes() {
        return body.clone();
    }

    public String text() {
        return new String(body, UTF_8);
    }

    /** The body as JSON, with every digit of its decimals. */
    public JsonNode json() {
        try {
            return JSON.readTree(body);
        } catch (IOException e) {
            throw new AssertionError("Expected JSON, but " + this, e);
        }
    }

    /** The header's first value, or null. */
    public String header(String name) {
        return headers.firstValue(name).orElse(null);
    }

    public List<String> headers(String name) {
        return headers.allValues(name);
    }

    public HttpHeaders headers() {
        return headers;
    }

    /** The targets of the Link headers that have this relation. */
    public List<String> links(String rel) {
        return headers("Link").stream()
                .flatMap(value -> LINK.matcher(value).results())
                .filter(link -> relations(link.group(2)).contains(rel))
                .map(link -> link.group(1))
                .toList();
    }

    public Reply expect(int expected) {
        if (status != expected) {
            throw new AssertionError("Expected " + expected + ", but " + this);
        }
        return this;
    }

    @Override
    public String toString() {
        String text = text();
        return request + " gave " + status + ": " + text.substring(0, Math.min(text.length(), SHOWN_CHARACTERS));
    }

    private static List<String> relations(String parameters) {
        Matcher rel = REL.matcher(parameters);
        return rel.find() ? List.of(rel.group(rel.group(1) == null ? 2 : 1).split(" +")) : List.of();
    }
}
