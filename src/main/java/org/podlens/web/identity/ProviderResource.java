package org.podlens.web.identity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.podlens.identity.Proofs;
import org.podlens.identity.demo.DemoProvider;

/** What the demo provider tells clients about itself. */
@Path("/idp")
@ApplicationScoped
public class ProviderResource {

    @Inject
    DemoProvider provider;

    @GET
    @Path(".well-known/openid-configuration")
    public Response configuration() {
        String issuer = provider.issuer();
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("issuer", issuer);
        document.put("authorization_endpoint", issuer + "/authorize");
        document.put("token_endpoint", issuer + "/token");
        document.put("jwks_uri", issuer + "/jwks");
        document.put("grant_types_supported", List.of(TokenEndpoint.BY_SECRET, TokenEndpoint.BY_CODE));
        document.put("response_types_supported", List.of("code"));
        document.put("code_challenge_methods_supported", List.of("S256"));
        document.put("subject_types_supported", List.of("public"));
        document.put("scopes_supported", List.of("openid", "webid"));
        document.put("claims_supported", List.of("iss", "sub", "aud", "azp", "iat", "exp", "webid"));
        document.put(
                "token_endpoint_auth_methods_supported", List.of("client_secret_basic", "client_secret_post", "none"));
        document.put("id_token_signing_alg_values_supported", List.of(DemoProvider.ALGORITHM.getName()));
        document.put("dpop_signing_alg_values_supported", Proofs.ALGORITHMS);
        return ProviderReplies.ok(document);
    }

    @GET
    @Path("jwks")
    public Response keys() {
        return ProviderReplies.ok(provider.publicKeys());
    }
}
