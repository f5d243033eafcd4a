package org.podlens.identity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.podlens.harness.TestClock;
import org.podlens.outbound.Outbound;
import org.podlens.refusal.Refusal;
import org.podlens.settings.Settings;

/** The base of tests that drive an authenticator with no container: they own its settings and its time. */
abstract class Verifying {

    static final String BASE = "https://pods.example";
    static final String ISSUER = "https://login.example/staff";
    static final String WEBID = BASE + "/alice/profile/card#me";
    static final Signer ISSUER_KEY = Signer.ec();

    final Map<String, String> config = new HashMap<>(Map.of(
            "podlens.base-url", BASE,
            "mp.jwt.verify.issuer", ISSUER,
            "mp.jwt.verify.publickey", ISSUER_KEY.publicJson()));
    final TestClock clock = new TestClock();
    final Settings settings = new Settings(config::get);
    final Set<String> spentByWrites = new HashSet<>();
    private final ProofLedger writes = (proof, until) -> spentByWrites.add(proof);
    final Outbound outbound = new Outbound(settings);
    final Map<String, String> storedProfiles = new HashMap<>();
    private final Downloads downloads = new Downloads(outbound, Duration.ofSeconds(30));
    final Authenticator authenticator = new Authenticator(
            new Tokens(
                    List.of(new ConfiguredIssuers(settings, clock, downloads)),
                    new OutsideIssuers(
                            settings,
                            clock,
                            downloads,
                            (webId, most) -> Optional.ofNullable(storedProfiles.get(webId))
                                    .map(text -> text.getBytes(UTF_8))),
                    settings,
                    clock),
            new Proofs(settings, clock, new NodeLedger(1000, writes, clock), writes));

    Signer.Draft token() {
        return ISSUER_KEY.token(ISSUER, WEBID, clock.instant());
    }

    void pass(Duration time) {
        clock.advance(time);
    }

    void assertAccepted(String token) {
        assertThat(authenticator.bearer(token).id()).isEqualTo(WEBID);
    }

    void assertRefused(String token, String cause) {
        assertRefused(() -> authenticator.bearer(token), BadCredential.Part.TOKEN, cause);
    }

    static void assertRefused(ThrowingCallable attempt, BadCredential.Part part, String cause) {
        assertThatThrownBy(attempt).isInstanceOfSatisfying(BadCredential.class, fault -> {
            assertThat(fault.part()).isEqualTo(part);
            // The text goes into a quoted header parameter, and base64url JSON begins with eyJ.
            assertThat(fault.detail())
                    .contains(cause)
                    .matches("[ -~&&[^\"\\\\]]+")
                    .doesNotContain("eyJ");
        });
    }

    static void assertUnavailable(ThrowingCallable attempt) {
        assertThatThrownBy(attempt)
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.reason()).isEqualTo(Refusal.Reason.UNAVAILABLE));
    }
}
