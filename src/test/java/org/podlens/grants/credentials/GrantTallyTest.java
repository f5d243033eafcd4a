package org.podlens.grants.credentials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.podlens.grants.credentials.CredentialType.DENIAL;
import static org.podlens.grants.credentials.CredentialType.GRANT;

import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.podlens.harness.TestClock;
import org.podlens.harness.TestDatabase;
import org.podlens.harness.beans.TestNode;
import org.podlens.identity.Agent;
import org.podlens.platform.database.Sql;
import org.podlens.platform.refusal.Refusal;
import org.podlens.platform.settings.Setting;

class GrantTallyTest {
    private final TestDatabase database = new TestDatabase();
    private final TestClock clock = new TestClock();
    private final TestNode node = new TestNode(database, clock).set(Setting.MAX_GRANTS, "2");
    private final CredentialStore store = node.get(CredentialStore.class);

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void aSenderUsesUpOnlyItsOwnRoomAtOneRecipient() {
        assertThat(push(GRANT, "mallory", "bob")).isPresent();
        assertThat(push(DENIAL, "mallory", "bob")).isPresent();

        assertThat(push(GRANT, "mallory", "bob")).isEmpty();
        assertThat(push(DENIAL, "mallory", "bob")).isEmpty();
        assertThat(push(GRANT, "alice", "bob")).isPresent();
        assertThat(push(GRANT, "mallory", "carol")).isPresent();
        assertThat(push(GRANT, "bob", "mallory")).isPresent();
    }

    @Test
    void whatIsRevokedOrHasExpiredGivesItsRoomBack() {
        Credential first = push(GRANT, "alice", "bob").orElseThrow();
        push(GRANT, "alice", "bob");
        node.inTransaction(() -> store.change(first, first.creator(), state -> State.REVOKED));
        assertThat(push(GRANT, "alice", "bob")).isPresent();
        assertThat(push(GRANT, "alice", "bob")).isEmpty();

        clock.advance(Duration.ofDays(1));
        assertThat(push(GRANT, "alice", "bob")).isPresent();
    }

    @Test
    void grantsThatAreOlderThanTheTallyCount() {
        push(GRANT, "alice", "bob");
        push(GRANT, "alice", "bob");
        node.get(Sql.class).update("DELETE FROM grant_tally");

        assertThat(push(GRANT, "alice", "bob")).isEmpty();
    }

    /** Empty if it is refused. */
    private Optional<Credential> push(CredentialType type, String from, String to) {
        try {
            return node.inTransaction(() -> {
                Credential credential = new Credential(
                        node.get(CredentialNumbers.class).next(),
                        UUID.randomUUID().toString(),
                        type,
                        Agent.of("https://id.example/" + from, "https://id.example", null),
                        Optional.of("https://id.example/" + to),
                        clock.instant(),
                        clock.instant().plus(Duration.ofDays(1)),
                        State.OPEN,
                        "{\"issuer\": \"http://127.0.0.1:8080\"}");
                node.get(GrantTally.class).take(credential);
                store.add(credential);
                return Optional.of(credential);
            });
        } catch (Refusal refusal) {
            assertThat(refusal.reason()).isEqualTo(Refusal.Reason.TOO_MANY);
            return Optional.empty();
        }
    }
}
