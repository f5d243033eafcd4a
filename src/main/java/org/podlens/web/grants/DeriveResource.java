package org.podlens.web.grants;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.podlens.grants.Derivation;
import org.podlens.grants.proof.Vocabulary;
import org.podlens.identity.Agent;
import org.podlens.settings.Settings;
import org.podlens.web.identity.CurrentCaller;
import org.podlens.web.reply.JsonReplies;
import org.podlens.web.request.Bodies;
import org.podlens.web.request.Fields;

/** Returns the caller's credentials that are like an example, as a presentation. */
@Path("/derive")
@ApplicationScoped
public class DeriveResource {
    @Inject
    CurrentCaller caller;

    @Inject
    Derivation derivation;

    @Inject
    Bodies bodies;

    @Inject
    Settings settings;

    @POST
    public Response derive(@Context HttpServletRequest request) {
        Agent agent = caller.get().requireAgent();
        Fields body = bodies.json(request);
        Optional<Fields> example = body.object("verifiableCredential");
        if (example.filter(given -> given.node().isEmpty()).isPresent()) {
            body.reject("verifiableCredential", "must not be empty");
        }
        body.check();
        boolean anyTime = body.node().path("options").path("include").asText().endsWith("ExpiredVerifiableCredential");
        ObjectNode presentation = JsonReplies.object();
        presentation.putArray("@context").add(Vocabulary.CREDENTIALS_V1);
        presentation
                .put("type", "VerifiablePresentation")
                .put("holder", settings.baseUrl().value());
        ArrayNode found = presentation.putArray("verifiableCredential");
        derivation
                .like(agent, example.orElseThrow().node(), anyTime)
                .forEach(credential -> found.addRawValue(new RawValue(credential.text())));
        return JsonReplies.ok(presentation).build();
    }
}
