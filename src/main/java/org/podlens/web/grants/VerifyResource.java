package org.podlens.web.grants;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import org.podlens.grants.Verification;
import org.podlens.web.reply.JsonReplies;
import org.podlens.web.request.Bodies;
import org.podlens.web.request.Fields;

/** Checks a credential, or each credential of a presentation, for anyone who holds it. */
@Path("/verify")
@ApplicationScoped
public class VerifyResource {
    @Inject
    Verification verification;

    @Inject
    Bodies bodies;

    @POST
    public Response verify(@Context HttpServletRequest request) {
        Fields body = bodies.json(request);
        boolean presentation = body.has("verifiablePresentation");
        Optional<Fields> given = body.object(presentation ? "verifiablePresentation" : "verifiableCredential");
        body.check();
        List<JsonNode> credentials = presentation
                ? given.orElseThrow().items("verifiableCredential")
                : List.of(given.orElseThrow().node());
        ObjectNode result = JsonReplies.object();
        Verification.CHECKS.forEach(result.putArray("checks")::add);
        ArrayNode warnings = result.putArray("warnings");
        if (presentation && given.orElseThrow().has("proof")) {
            warnings.add("the presentation's own proof was not checked");
        }
        ArrayNode errors = result.putArray("errors");
        credentials.stream()
                .distinct()
                .flatMap(credential -> verification.errorsOf(credential).stream())
                .forEach(errors::add);
        if (credentials.isEmpty()) {
            warnings.add("the presentation holds no credential");
        }
        return JsonReplies.ok(result).build();
    }
}
