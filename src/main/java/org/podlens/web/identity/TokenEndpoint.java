package org.podlens.web.identity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.podlens.identity.BadCredential;
import org.podlens.identity.ProofRequest;
import org.podlens.identity.Proofs;
import org.podlens.identity.demo.DemoAccount;
import org.podlens.identity.demo.DemoProvider;

/** The demo provider's client-credentials grant. A request with a DPoP proof gets tokens bound to the proof's key. */
@Path(TokenEndpoint.PATH)
@ApplicationScoped
public class TokenEndpoint {

    static final String PATH = "/idp/token";
    static final String GRANT_TYPE = "client_credentials";

    private static final int LARGEST_FORM = 16_384;

    @Inject
    DemoProvider provider;

    @Inject
    Proofs proofs;

    @POST
    public Response grant(@Context HttpServletRequest request) throws IOException {
        try {
            TokenForm form = TokenForm.read(request.getHeader("Content-Type"), request.getInputStream(), LARGEST_FORM);
            DemoAccount account = form.client(Collections.list(request.getHeaders(HttpHeaders.AUTHORIZATION)));
            String type = form.require("grant_type");
            if (!type.equals(GRANT_TYPE)) {
                throw new OAuthError("unsupported_grant_type", "The only grant type is " + GRANT_TYPE);
            }
            return issue(account, boundKey(AuthenticationFilter.proofRequest(request)));
        } catch (OAuthError error) {
            return ProviderReplies.error(error);
        }
    }

    private Optional<String> boundKey(ProofRequest request) throws OAuthError {
        try {
            return request.proofs().isEmpty() ? Optional.empty() : Optional.of(proofs.acceptForNewToken(request));
        } catch (BadCredential fault) {
            throw new OAuthError("invalid_dpop_proof", fault.detail());
        }
    }

    private Response issue(DemoAccount account, Optional<String> boundKey) {
        DemoProvider.Issued tokens = provider.issue(account, boundKey);
        return ProviderReplies.ok(Map.of(
                "access_token", tokens.accessToken(),
                "id_token", tokens.idToken(),
                "token_type", boundKey.isPresent() ? Challenge.DPOP : Challenge.BEARER,
                "expires_in", tokens.lifetimeSeconds(),
                "scope", "openid webid"));
    }
}
