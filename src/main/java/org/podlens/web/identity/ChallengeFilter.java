package org.podlens.web.identity;

import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.Provider;

/** Gives every 401 its challenge, unless the route has stated its own, as the token endpoint does. */
@Provider
public class ChallengeFilter implements ContainerResponseFilter {

    private static final String PROPERTY = Challenge.class.getName();

    static void use(ContainerRequestContext request, Challenge challenge) {
        request.setProperty(PROPERTY, challenge);
    }

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
        if (response.getStatus() == Response.Status.UNAUTHORIZED.getStatusCode()
                && !response.getHeaders().containsKey(HttpHeaders.WWW_AUTHENTICATE)) {
            Challenge challenge = request.getProperty(PROPERTY) instanceof Challenge chosen ? chosen : Challenge.PLAIN;
            response.getHeaders().putSingle(HttpHeaders.WWW_AUTHENTICATE, challenge.value());
        }
    }
}
