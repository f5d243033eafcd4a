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
import java.util.Optional;
import java.util.function.Supplier;
import org.podlens.access.Access;
import org.podlens.grants.UmaTokens;
import org.podlens.identity.Agent;
import org.podlens.identity.BadCredential;
import org.podlens.identity.Caller;
import org.podlens.identity.dpop.ProofRequest;
import org.podlens.identity.tokens.Authenticator;
import org.podlens.platform.refusal.Refusal;
import org.podlens.storage.Pod;
import org.podlens.storage.ResourcePath;
import org.podlens.web.exchange.Exchange;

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

    @Inject
    Access access;

    @Context
    HttpServletRequest request;

    @Override
    public void filter(ContainerRequestContext context) {
        Exchange exchange = Exchange.of(request);
        Optional<Caller> known = exchange.caller();
        if (known.isEmpty()) {
            try {
                identify(context);
            } finally {
                // A request with a bad credential has no WebID, so it counts against the rate limit of its IP address.
                // A presumed caller has proved its WebID, whatever has become of its grants.
                exchange.admit(caller.presumed());
            }
        }
        try {
            exchange.takeWorker();
        } catch (Refusal mustWait) {
            // The next pass takes a remembered caller as checked, so one whose check fails must not stay remembered.
            if (caller.isPresumed()) {
                exchange.remember(null);
                exchange.remember(caller.get());
            }
            throw mustWait;
        }
        // A request that runs again after a wait keeps its caller. Checked twice, its DPoP proof would count as
        // replayed, and its token might have expired during an upload.
        known.map(access::afresh).ifPresent(caller::set);
    }

    private void identify(ContainerRequestContext context) {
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
        Supplier<Caller> check = () -> challenging(context, authorization, () -> authenticate(authorization));
        if (authorization.uses(Challenge.BEARER) && UmaTokens.isOne(authorization.credentials()) && readsFromAPod()) {
            caller.presume(
                    challenging(context, authorization, () -> uma.presumedAgentOf(authorization.credentials())), check);
        } else {
            caller.set(check.get());
        }
    }

    /** Such a request goes to storage, which either asks for its grants' state or has the caller checked. */
    private boolean readsFromAPod() {
        return (request.getMethod().equals("GET") || request.getMethod().equals("HEAD"))
                && ResourcePath.tryInPod(request.getRequestURI())
                        .filter(path -> Pod.isNameForNew(path.pod()))
                        .isPresent();
    }

    private static Caller challenging(
            ContainerRequestContext context, Authorization authorization, Supplier<Agent> check) {
        try {
            return check.get();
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
