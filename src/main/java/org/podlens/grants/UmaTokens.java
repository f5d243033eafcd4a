package org.podlens.grants;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.jwt.JWTClaimsSet;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.podlens.access.Consent;
import org.podlens.grants.credentials.Credential;
import org.podlens.identity.Agent;
import org.podlens.identity.BadCredential;
import org.podlens.identity.Presented;
import org.podlens.platform.keys.Seals;
import org.podlens.platform.settings.LiveSettings;
import org.podlens.platform.settings.Setting;

/**
 * UMA tickets and tokens. A token names an agent and its grants, and holds no right of its own: the grants are looked up
 * at each use. A ticket proves only that its holder was challenged, since clients use one for many methods and URLs.
 */
@ApplicationScoped
public class UmaTokens {
    private static final String TOKEN = "uma";
    private static final String TICKET = "ticket";
    private static final Duration TICKET_LIFETIME = Duration.ofMinutes(15);
    private static final int REMEMBERED = 10_000;

    /** A token and the time that it has left. */
    public record Issued(String token, Duration lifetime) {
        @Override
        public String toString() {
            return "a token for " + lifetime;
        }
    }

    private record Named(Agent agent, List<String> grants, Instant expires) {}

    private final Cache<String, Named> opened = Caffeine.newBuilder()
            .maximumSize(REMEMBERED)
            .executor(Runnable::run)
            .build();

    @Inject
    Seals seals;

    @Inject
    ActiveGrants consents;

    @Inject
    LiveSettings settings;

    @Inject
    Clock clock;

    public static boolean isOne(String token) {
        return token.startsWith(TOKEN + ".");
    }

    public String ticket() {
        return seals.seal(TICKET, new JWTClaimsSet.Builder(), clock.instant().plus(TICKET_LIFETIME));
    }

    public boolean isTicket(String ticket) {
        return seals.open(TICKET, ticket).isPresent();
    }

    /** It never outlives the token that proved the agent, so exchanging one token for the next gains no time. */
    public Issued issue(Agent agent, List<Credential> grants) {
        Instant now = clock.instant();
        Instant expires = Stream.concat(
                        Stream.of(
                                now.plus(settings.get(Setting.UMA_TOKEN_LIFETIME)),
                                Instant.ofEpochSecond(agent.getExpirationTime())),
                        // A token counts whole seconds, and the grant's own check is exact.
                        grants.stream().map(grant -> grant.expires().plusSeconds(1)))
                .min(Comparator.naturalOrder())
                .orElseThrow();
        JWTClaimsSet.Builder claims = new JWTClaimsSet.Builder()
                .subject(agent.id())
                .issuer(agent.getIssuer())
                .claim("client_id", agent.clients().stored())
                .claim("grants", grants.stream().map(Credential::id).toList());
        return new Issued(
                seals.seal(TOKEN, claims, expires),
                expires.isAfter(now) ? Duration.between(now, expires) : Duration.ZERO);
    }

    public Agent agentOf(String token) {
        return agentOf(token, consents::of);
    }

    /** The token's agent if none of its grants is revoked, which is still to be asked. */
    public Agent presumedAgentOf(String token) {
        return agentOf(token, consents::unlessRevoked);
    }

    private Agent agentOf(String token, BiFunction<String, String, Optional<Consent>> inForce) {
        Named named = opened.get(token, this::open);
        if (!clock.instant().isBefore(named.expires())) {
            throw BadCredential.token("has expired");
        }
        List<Presented> grants = named.grants().stream()
                .<Presented>map(id -> inForce.apply(id, named.agent().id())
                        .orElseThrow(() -> BadCredential.token("rests on a grant that is revoked or has expired")))
                .toList();
        return named.agent().presenting(grants);
    }

    private Named open(String token) {
        JWTClaimsSet claims = seals.open(TOKEN, token)
                .orElseThrow(() -> BadCredential.token("has expired, or is not from this server"));
        Instant expires = claims.getExpirationTime().toInstant();
        return new Named(
                Agent.of(claims.getSubject(), claims.getIssuer(), (String) claims.getClaim("client_id"))
                        .until(expires),
                ((List<?>) claims.getClaim("grants"))
                        .stream().map(String::valueOf).toList(),
                expires);
    }
}
