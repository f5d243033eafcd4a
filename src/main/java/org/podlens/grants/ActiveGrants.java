package org.podlens.grants;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.podlens.access.Consent;
import org.podlens.access.GrantsInForce;
import org.podlens.access.Mode;
import org.podlens.grants.credentials.Credential;
import org.podlens.grants.credentials.CredentialStore;
import org.podlens.grants.credentials.CredentialType;
import org.podlens.grants.proof.Vocabulary;
import org.podlens.identity.Agent;
import org.podlens.identity.Presented;
import org.podlens.platform.database.Sql;
import org.podlens.platform.keys.Digests;
import org.podlens.platform.refusal.Refusal;
import org.podlens.platform.settings.BaseUrl;
import org.podlens.platform.settings.LiveSettings;
import org.podlens.rdf.Terms;

/** Turns grants into what access control understands. Whether one is still in force is read anew each time. */
@ApplicationScoped
public class ActiveGrants implements GrantsInForce {
    private static final int CACHED_RESOURCES = 100_000;
    private static final Map<String, Set<Mode>> MODES = Map.of(
            Terms.ACL + "Read", Set.of(Mode.READ),
            Terms.ACL + "Append", Set.of(Mode.APPEND),
            Terms.ACL + "Write", Set.of(Mode.WRITE, Mode.APPEND));

    private record Fixed(
            Consent consent, long number, String recipient, String party, Instant issued, Instant expires) {}

    private final Cache<String, Fixed> byUrl = Caffeine.newBuilder()
            .maximumWeight(CACHED_RESOURCES)
            .<String, Fixed>weigher((url, grant) -> 10
                    + grant.consent().resources().size()
                    + grant.consent().purposes().size())
            .executor(Runnable::run)
            .build();

    @Inject
    CredentialStore store;

    @Inject
    LiveSettings settings;

    @Inject
    Clock clock;

    /** Empty unless it is a grant to this WebID that is in force now. */
    public Optional<Consent> of(String id, String webId) {
        return unlessRevoked(id, webId).filter(grant -> store.isUnrevoked(id));
    }

    @Override
    public boolean holds(Consent consent, Agent recipient) {
        return of(consent.id(), recipient.id()).isPresent();
    }

    /** The recipient's row among the parties has the grant's state, and changes with it. */
    @Override
    public Sql.Clause unrevoked(Agent recipient) {
        Sql.Clause all = Sql.Clause.NONE;
        for (Presented shown : recipient.presented()) {
            Fixed grant = fixed(((Consent) shown).id()).orElseThrow(Refusal::denied);
            all = all.and(
                    "EXISTS (SELECT 1 FROM credential_party WHERE agent = ? AND number = ? AND state <> 'REVOKED')",
                    grant.party(),
                    grant.number());
        }
        return all;
    }

    /** As {@link #of}, for a caller that will ask whether it is revoked. */
    Optional<Consent> unlessRevoked(String id, String webId) {
        Instant now = clock.instant();
        return fixed(id)
                .filter(grant -> grant.recipient().equals(webId)
                        && !now.isBefore(grant.issued())
                        && now.isBefore(grant.expires()))
                .map(Fixed::consent);
    }

    private Optional<Fixed> fixed(String id) {
        BaseUrl base = settings.baseUrl();
        return Optional.ofNullable(byUrl.getIfPresent(base.resolve(Credential.ROUTE + id)))
                .or(() -> load(id, base));
    }

    private Optional<Fixed> load(String id, BaseUrl base) {
        return store.withId(id)
                .filter(grant -> grant.type() == CredentialType.GRANT
                        && grant.recipient().isPresent())
                .map(grant -> byUrl.get(
                        grant.url(base),
                        url -> new Fixed(
                                consentOf(grant),
                                grant.number(),
                                grant.recipient().orElseThrow(),
                                Digests.key(grant.recipient().orElseThrow()),
                                grant.issued(),
                                grant.expires())));
    }

    /** What a grant gives while it is in force. */
    public Consent consentOf(Credential grant) {
        return new Consent(
                grant.id(),
                grant.creator(),
                grant.values("mode").stream()
                        .flatMap(mode -> MODES.getOrDefault(Vocabulary.expand(mode), Set.of()).stream())
                        .collect(Collectors.toUnmodifiableSet()),
                grant.places(settings.baseUrl()),
                grant.consent().path("inherit").asBoolean(true),
                grant.values("forPurpose"));
    }
}
