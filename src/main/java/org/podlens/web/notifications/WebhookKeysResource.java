package org.podlens.web.notifications;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.podlens.notifications.MessageSignatures;
import org.podlens.web.reply.JsonReplies;

/** Publishes the key that signs webhook calls. */
@Path(MessageSignatures.KEYS_ROUTE)
@ApplicationScoped
public class WebhookKeysResource {
    @Inject
    MessageSignatures signatures;

    @GET
    public Response keys() {
        ObjectNode json = JsonReplies.object();
        json.putArray("keys").addPOJO(signatures.publicKey());
        return JsonReplies.ok(json).build();
    }
}
