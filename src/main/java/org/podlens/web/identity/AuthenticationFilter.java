package org.podlens.web.identity;

import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.ext.Provider;
import java.util.Collections;
import java.util.List;
import org.podlens.grants.UmaTokens;
import org.podlens.identity.Agent;
import org.podlens.identity.Authenticator;
import org.podlens.identity.BadCredential;
import org.podlens.identity.ProofRequest;
import org.podlens.refusal.Refusal;

/** Names the caller of each request before it is routed. A bad credential ends the request; it is never ignored. */
@Provider
@PreMatching
@Priority(Priorities.AUTHENTICATION)
@ApplicationScoped
public class AuthenticationFilter implements ContainerRequestFilter {

    @Inject
    Authenticator authenticator;

    @Inject
    UmaTokens uma;

    @Inject
    CurrentCaller caller;

    @Context
    HttpServletRequest request;

    @Override
    public void filter(ContainerRequestContext context) {
        List<String> headers = Collections.list(request.getHeaders(HttpHeaders.AUTHORIZATION));
        // The token endpoint authenticates clients, not agents.
        if (headers.isEmpty() || request.getRequestURI().equals(TokenEndpoint.PATH)) {
            return;
        }
        if (headers.size() > 1) {
            String detail = "The Authorization header must be sent exactly once";
            ChallengeFilter.use(context, Challenge.withError("invalid_request", detail, false));
            throw new Refusal(Refusal.Reason.UNAUTHENTICATED, detail);
        }
        Authorization authorization = Authorization.parse(headers.get(0));
        try {
            caller.set(authenticate(authorization));
        } catch (BadCredential fault) {
            ChallengeFilter.use(context, Challenge.after(fault, authorization.uses(Challenge.DPOP)));
            throw fault;
        }
    }

    private Agent authenticate(Authorization authorization) {
        if (authorization.uses(Challenge.BEARER)) {
            String token = authorization.credentials();
            return UmaTokens.isOne(token) ? uma.agentOf(token) : authenticator.bearer(token);
        }
        if (authorization.uses(Challenge.DPOP)) {
            return authenticator.dpop(authorization.credentials(), proofRequest(request));
        }
        throw new Refusal(Refusal.Reason.UNAUTHENTICATED, "The Authorization scheme must be Bearer or DPoP");
    }

    static ProofRequest proofRequest(HttpServletRequest request) {
        return new ProofRequest(
                request.getMethod(), request.getRequestURI(), Collections.list(request.getHeaders(Challenge.DPOP)));
    }
}
