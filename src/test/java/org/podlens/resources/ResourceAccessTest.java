package org.podlens.resources;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.podlens.grants.ActiveGrants;
import org.podlens.grants.credentials.Credential;
import org.podlens.grants.credentials.CredentialNumbers;
import org.podlens.grants.credentials.CredentialStore;
import org.podlens.grants.credentials.CredentialType;
import org.podlens.grants.credentials.State;
import org.podlens.harness.beans.PodStory;
import org.podlens.harness.beans.TestNode;
import org.podlens.identity.Agent;
import org.podlens.platform.database.Sql;
import org.podlens.platform.refusal.Refusal.Reason;

class ResourceAccessTest extends PodStory {

    private static final String NOTE = "/alice/note";

    @BeforeEach
    void aliceWritesANote() {
        put(ALICE, NOTE, "1");
    }

    @Test
    void aWriteIsRefusedUnderTheLockWhenItsPolicyHasGone() {
        allow(BOB, NOTE, "acl:Write");
        put(BOB, NOTE, "2");

        withdraw(NOTE);

        assertRefused(Reason.DENIED, () -> put(BOB, NOTE, "3"));
        assertThat(read(ALICE, NOTE)).isEqualTo("2");
    }

    @Test
    void aReadThatWasAllowedEarlierDoesNotGetWhatWasWrittenAfterItsPolicyWent() {
        TestNode other = anotherNode();
        allow(BOB, NOTE, "acl:Read");
        Target decided = decide(other, BOB, NOTE);
        assertThat(read(other, decided)).isEqualTo("1");

        withdraw(NOTE);
        put(ALICE, NOTE, "2");

        assertRefused(Reason.DENIED, () -> read(other, decided));
    }

    @Test
    void aReadGoesOnWhenThePoliciesChangeAndStillAllowIt() {
        allow(BOB, NOTE, "acl:Read");
        Target decided = decide(node, BOB, NOTE);

        allow(BOB, NOTE, "acl:Read, acl:Write");

        assertThat(read(node, decided)).isEqualTo("1");
    }

    @Test
    void aNewResourceDoesNotInheritThePoliciesOfADeletedNamesake() {
        allow(BOB, NOTE, "acl:Read");
        assertThat(read(BOB, NOTE)).isEqualTo("1");

        delete(NOTE);
        put(ALICE, NOTE, "2");

        assertRefused(Reason.DENIED, () -> read(BOB, NOTE));
    }

    @Test
    void whoeverMayNotReadCannotTryGuessesOfTheVersion() {
        allow(BOB, NOTE, "acl:Write");

        assertRefused(
                Reason.DENIED,
                () -> node.get(ResourceWrites.class).delete(BOB, path(NOTE), new Precondition(true, current -> {})));
    }

    @Test
    void aWriteThatRestsOnAGrantIsRefusedOnceThatIsRevoked() {
        Credential grant = grantBobWrite();
        Agent bob = presenting(grant);
        put(bob, NOTE, "2");

        revoke(grant);

        assertRefused(Reason.DENIED, () -> put(bob, NOTE, "3"));
    }

    @Test
    void aRevocationWaitsForAWriteThatRestsOnItsGrant() {
        Credential grant = grantBobWrite();
        Agent bob = presenting(grant);

        node.inTransaction(() -> {
            put(bob, NOTE, "2");
            assertThat(unlockedCredentials()).isEmpty();
            return grant;
        });

        assertThat(unlockedCredentials()).containsExactly(grant.id());
    }

    @Test
    void aGrantThatExpiresIsReportedByOneNodeOnly() {
        Credential grant = grantBobWrite();
        assertThat(lapsedOn(node)).isEmpty();

        clock.advance(Duration.ofDays(1));

        assertThat(lapsedOn(node)).extracting(Credential::id).containsExactly(grant.id());
        assertThat(lapsedOn(anotherNode())).isEmpty();
    }

    private static List<Credential> lapsedOn(TestNode on) {
        return on.inTransaction(on.get(CredentialStore.class)::takeLapsed);
    }

    private List<String> unlockedCredentials() {
        Sql sql = node.get(Sql.class);
        return sql.apart(() -> sql.query("SELECT id FROM credential FOR UPDATE SKIP LOCKED", row -> row.getString(1)));
    }

    private Credential grantBobWrite() {
        CredentialStore store = node.get(CredentialStore.class);
        String text = """
                {"issuer": "http://127.0.0.1:8080", "credentialSubject": {"providedConsent":
                    {"mode": ["http://www.w3.org/ns/auth/acl#Write"], "forPersonalData": ["%s"]}}}""".formatted(BASE + NOTE);
        Credential grant = new Credential(
                node.get(CredentialNumbers.class).next(),
                UUID.randomUUID().toString(),
                CredentialType.GRANT,
                ALICE,
                Optional.of(BOB.id()),
                clock.instant(),
                clock.instant().plus(Duration.ofDays(1)),
                State.OPEN,
                text);
        return node.inTransaction(() -> {
            store.add(grant);
            return grant;
        });
    }

    private Agent presenting(Credential grant) {
        return BOB.presenting(
                List.of(node.get(ActiveGrants.class).of(grant.id(), BOB.id()).orElseThrow()));
    }

    private void revoke(Credential grant) {
        node.inTransaction(
                () -> node.get(CredentialStore.class).change(grant, grant.creator(), state -> State.REVOKED));
    }
}
