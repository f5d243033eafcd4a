package org.podlens.web.identity;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.UncheckedIOException;
import java.util.Map;

/** The provider's replies. OAuth clients expect errors as RFC 6749, section 5.2, has them, not as problem details. */
final class ProviderReplies {

    private static final ObjectMapper JSON = new ObjectMapper();

    private ProviderReplies() {}

    static Response ok(Map<String, ?> body) {
        return json(Response.ok(), body);
    }

    static Response error(OAuthError error) {
        Response.ResponseBuilder reply = error.code().equals(OAuthError.INVALID_CLIENT)
                ? Response.status(Response.Status.UNAUTHORIZED)
                        .header(HttpHeaders.WWW_AUTHENTICATE, "Basic realm=\"Podlens demo\"")
                : Response.status(Response.Status.BAD_REQUEST);
        return json(reply, Map.of("error", error.code(), "error_description", error.description()));
    }

    private static Response json(Response.ResponseBuilder reply, Map<String, ?> body) {
        try {
            return reply.entity(JSON.writeValueAsBytes(body))
                    .type(MediaType.APPLICATION_JSON)
                    .header(HttpHeaders.CACHE_CONTROL, "no-store")
                    .build();
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
