package org.podlens.web.grants;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import org.podlens.grants.proof.Signatures;
import org.podlens.grants.proof.Vocabulary;
import org.podlens.keys.Ed25519Key;
import org.podlens.operations.Operators;
import org.podlens.refusal.Refusal;
import org.podlens.settings.Settings;
import org.podlens.web.identity.CurrentCaller;
import org.podlens.web.reply.JsonReplies;

/** Publishes the keys that sign credentials, and lets an operator start a new one. */
@Path(Signatures.KEYS_ROUTE)
@ApplicationScoped
public class KeysResource {
    @Inject
    CurrentCaller caller;

    @Inject
    Operators operators;

    @Inject
    Signatures signatures;

    @Inject
    Settings settings;

    @GET
    @Path("{id}")
    public Response read(@PathParam("id") String id, @Context HttpServletRequest request) {
        Ed25519Key key = signatures.all().stream()
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow(Refusal::notFound);
        return JsonReplies.linked(JsonReplies.bytesOf(documentOf(key)), request).build();
    }

    @POST
    public Response rotate() {
        operators.require(caller.get());
        Ed25519Key key = signatures.rotate();
        return JsonReplies.created(signatures.urlOf(key), documentOf(key)).build();
    }

    private ObjectNode documentOf(Ed25519Key key) {
        return JsonReplies.object()
                .put("@context", Vocabulary.ED25519)
                .put("id", signatures.urlOf(key))
                .put("type", "Ed25519VerificationKey2020")
                .put("controller", settings.baseUrl().value())
                .put("publicKeyMultibase", key.id());
    }
}
