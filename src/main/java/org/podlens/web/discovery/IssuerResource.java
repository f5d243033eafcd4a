package org.podlens.web.discovery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.podlens.grants.proof.Signatures;
import org.podlens.grants.proof.Vocabulary;
import org.podlens.settings.Settings;
import org.podlens.web.console.ConsoleResource;
import org.podlens.web.reply.JsonReplies;
import org.podlens.web.request.Accepts;

/** The server is the issuer of its credentials, so a verifier looks here for the keys that it stands behind. A browser is sent on to the console. */
@Path("/")
@ApplicationScoped
public class IssuerResource {
    private static final String HTML = "text/html";

    @Inject
    Signatures signatures;

    @Inject
    Settings settings;

    @GET
    public Response describe(@Context HttpServletRequest request) {
        if (new Accepts(request).rank(List.of(JsonReplies.JSON, HTML)).indexOf(HTML) == 0) {
            return ConsoleResource.redirect(settings.baseUrl());
        }
        ObjectNode json = JsonReplies.object();
        json.putArray("@context").add("https://www.w3.org/ns/did/v1").add(Vocabulary.ED25519);
        json.put("id", settings.baseUrl().value());
        signatures.all().stream().map(signatures::urlOf).forEach(json.putArray("assertionMethod")::add);
        return JsonReplies.linked(JsonReplies.bytesOf(json), request).build();
    }
}
