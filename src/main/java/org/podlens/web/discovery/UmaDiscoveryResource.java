package org.podlens.web.discovery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.podlens.identity.Proofs;
import org.podlens.settings.BaseUrl;
import org.podlens.settings.Settings;
import org.podlens.web.identity.UmaEndpoint;
import org.podlens.web.reply.JsonReplies;

/** Where a ticket is exchanged for a token, and with what. */
@Path("/.well-known/uma2-configuration")
@ApplicationScoped
public class UmaDiscoveryResource {
    @Inject
    Settings settings;

    @GET
    public Response describe() {
        BaseUrl base = settings.baseUrl();
        ObjectNode json = JsonReplies.object()
                .put("issuer", base.value())
                .put("token_endpoint", base.resolve(UmaEndpoint.PATH))
                .put("verifiable_credential_issuer", base.value());
        json.putArray("grant_types_supported").add(UmaEndpoint.GRANT_TYPE);
        json.putArray("uma_profiles_supported").add(UmaEndpoint.ID_TOKEN).add(UmaEndpoint.PRESENTATION);
        Proofs.ALGORITHMS.forEach(json.putArray("dpop_signing_alg_values_supported")::add);
        return JsonReplies.ok(json).build();
    }
}
