package org.podlens.identity;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jspecify.annotations.Nullable;

/** A caller with a WebID, and the claims of the token that vouched for it. */
public final class Agent implements Caller, JsonWebToken {

    private final String id;
    private final Map<String, Object> claims;

    Agent(String id, Map<String, Object> claims) {
        this.id = id;
        this.claims = Map.copyOf(claims);
    }

    /** An agent that the server itself vouches for, with no token. */
    public static Agent of(String webId, String issuer, @Nullable String client) {
        Map<String, Object> claims = new HashMap<>(Map.of("webid", webId, "sub", webId, "iss", issuer));
        if (client != null) {
            claims.put("client_id", client);
        }
        return new Agent(webId, claims);
    }

    /** The WebID. */
    public String id() {
        return id;
    }

    /** The application that the agent acts through, if the token names one. */
    public Optional<String> client() {
        return text("client_id").or(() -> text("azp"));
    }

    @Override
    public Optional<String> webId() {
        return Optional.of(id);
    }

    @Override
    public boolean is(String webId) {
        return id.equals(webId);
    }

    @Override
    public Agent requireAgent() {
        return this;
    }

    @Override
    public String getName() {
        return id;
    }

    @Override
    public long getIssuedAtTime() {
        return seconds("iat");
    }

    @Override
    public long getExpirationTime() {
        return seconds("exp");
    }

    @Override
    public Set<String> getClaimNames() {
        return claims.keySet();
    }

    @Override
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // MicroProfile fixes this signature.
    public <T> @Nullable T getClaim(String name) {
        return (T) claims.get(name);
    }

    private long seconds(String claim) {
        return claims.get(claim) instanceof Number number ? number.longValue() : 0;
    }

    private Optional<String> text(String claim) {
        return claims.get(claim) instanceof String text ? Optional.of(text) : Optional.empty();
    }

    @Override
    public String toString() {
        return id;
    }
}
