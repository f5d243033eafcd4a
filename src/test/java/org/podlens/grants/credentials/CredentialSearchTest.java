package org.podlens.grants.credentials;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.podlens.harness.TestClock;
import org.podlens.harness.TestDatabase;
import org.podlens.harness.beans.TestNode;
import org.podlens.identity.Agent;

class CredentialSearchTest {
    private static final Agent OWNER = agent("owner");
    private static final Agent APP = agent("app");
    private static final Agent OTHER = agent("other");
    private static final Duration WEEK = Duration.ofDays(7);
    private static final Duration MONTH = Duration.ofDays(30);
    private static final Duration QUARTER = Duration.ofDays(90);

    private final TestDatabase database = new TestDatabase();
    private final TestClock clock = new TestClock();
    private final TestNode node = new TestNode(database, clock);
    private final CredentialStore store = node.get(CredentialStore.class);

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void pendingRequestsOfTheLastWeekToAUser() {
        add(CredentialType.REQUEST, APP, OWNER);
        clock.advance(Duration.ofDays(1));
        Credential recent = add(CredentialType.REQUEST, APP, OWNER);
        answer(add(CredentialType.REQUEST, APP, OWNER), CredentialType.GRANT);
        add(CredentialType.REQUEST, OWNER, APP);
        clock.advance(WEEK);

        assertThat(find(OWNER, filter(CredentialType.REQUEST, CredentialStatus.PENDING, null, OWNER, WEEK, null)))
                .containsExactly(recent.id());
    }

    @Test
    void activeGrantsThatAUserIssuedInTheLastMonth() {
        add(CredentialType.GRANT, OWNER, APP);
        clock.advance(MONTH.plusMillis(1));
        Credential recent = add(CredentialType.GRANT, OWNER, APP);
        revoke(add(CredentialType.GRANT, OWNER, APP));
        add(CredentialType.GRANT, APP, OWNER);

        assertThat(find(OWNER, filter(CredentialType.GRANT, CredentialStatus.ACTIVE, OWNER, null, MONTH, null)))
                .containsExactly(recent.id());
    }

    @Test
    void aUsersRequestsOfTheLastThreeMonthsThatWereDenied() {
        answer(add(CredentialType.REQUEST, APP, OWNER), CredentialType.DENIAL);
        clock.advance(QUARTER.plusMillis(1));
        Credential denied = answer(add(CredentialType.REQUEST, APP, OWNER), CredentialType.DENIAL);
        add(CredentialType.REQUEST, APP, OWNER);

        assertThat(find(APP, filter(CredentialType.REQUEST, CredentialStatus.DENIED, APP, null, QUARTER, null)))
                .containsExactly(denied.id());
    }

    @Test
    void activeGrantsThatAUserHasReceived() {
        Credential first = add(CredentialType.GRANT, OWNER, APP);
        Credential second = add(CredentialType.GRANT, OTHER, APP);
        add(CredentialType.GRANT, APP, OWNER);
        add(CredentialType.GRANT, OWNER, OTHER);

        assertThat(find(APP, filter(CredentialType.GRANT, CredentialStatus.ACTIVE, null, APP, null, null)))
                .containsExactly(second.id(), first.id());
    }

    @Test
    void eachStatusListsItsOwnCredentials() {
        Credential lapsedRequest = add(CredentialType.REQUEST, APP, OWNER);
        Credential lapsedGrant = add(CredentialType.GRANT, OWNER, APP);
        clock.advance(Duration.ofDays(365));
        Credential pending = add(CredentialType.REQUEST, APP, OWNER);
        Credential granted = answer(add(CredentialType.REQUEST, APP, OWNER), CredentialType.GRANT);
        Credential denied = answer(add(CredentialType.REQUEST, APP, OWNER), CredentialType.DENIAL);
        Credential canceled = revoke(add(CredentialType.REQUEST, APP, OWNER));
        Credential active = add(CredentialType.GRANT, OWNER, APP);
        Credential revoked = revoke(add(CredentialType.GRANT, OWNER, APP));
        Credential denial = add(CredentialType.DENIAL, OWNER, APP);
        Map<String, Credential> expected = Map.of(
                "REQUEST EXPIRED",
                lapsedRequest,
                "GRANT EXPIRED",
                lapsedGrant,
                "REQUEST PENDING",
                pending,
                "REQUEST GRANTED",
                granted,
                "REQUEST DENIED",
                denied,
                "REQUEST CANCELED",
                canceled,
                "GRANT ACTIVE",
                active,
                "GRANT REVOKED",
                revoked,
                "DENIAL DENIED",
                denial);

        for (CredentialType type : CredentialType.values()) {
            for (CredentialStatus status : CredentialStatus.values()) {
                CredentialFilter filter = filter(type, status, null, null, null, null);
                List<String> ids = Stream.ofNullable(expected.get(type + " " + status))
                        .map(Credential::id)
                        .toList();
                assertThat(find(OWNER, filter))
                        .as("%s %s", type, status)
                        .isEqualTo(ids)
                        .isEqualTo(find(APP, filter));
                assertThat(find(OTHER, filter)).isEmpty();
            }
        }
    }

    @Test
    void aGrantIsInForceUntilItsLastMillisecond() {
        Credential grant = add(CredentialType.GRANT, OWNER, APP);
        clock.advance(Duration.ofDays(365).minusMillis(1));
        assertThat(grant.isInForce(clock.instant())).isTrue();
        assertThat(find(APP, filter(null, CredentialStatus.ACTIVE, null, null, null, null)))
                .hasSize(1);

        clock.advance(Duration.ofMillis(1));
        assertThat(grant.isInForce(clock.instant())).isFalse();
        assertThat(find(APP, filter(null, CredentialStatus.ACTIVE, null, null, null, null)))
                .isEmpty();
    }

    @Test
    void revokedWithinGoesByTheTimeOfRevocation() {
        Credential late = add(CredentialType.GRANT, OWNER, APP);
        revoke(add(CredentialType.GRANT, OWNER, APP));
        clock.advance(WEEK.plusMillis(1));
        revoke(late);

        assertThat(find(OWNER, filter(null, CredentialStatus.REVOKED, null, null, null, WEEK)))
                .containsExactly(late.id());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 5, 12})
    void pagesNeitherRepeatNorSkipWhileCredentialsAreAdded(int size) {
        List<String> all = new ArrayList<>();
        for (int i = 0; i < 13; i++) {
            all.add(0, add(CredentialType.GRANT, OWNER, APP).id());
        }
        CredentialFilter any = filter(null, null, null, null, null, null);
        CredentialSearch.Found page = page(OWNER, any, null, size);
        String last = page.links().get("last");
        assertThat(page.links()).doesNotContainKey("prev");
        List<String> seen = new ArrayList<>(idsOf(page));
        while (page.links().containsKey("next")) {
            add(CredentialType.GRANT, OWNER, APP);
            CredentialSearch.Found next = page(OWNER, any, page.links().get("next"), size);
            assertThat(idsOf(page(OWNER, any, next.links().get("prev"), size))).isEqualTo(idsOf(page));
            page = next;
            seen.addAll(idsOf(page));
        }

        assertThat(seen).isEqualTo(all);
        assertThat(idsOf(page(OWNER, any, last, size))).isEqualTo(idsOf(page));
    }

    private static Agent agent(String name) {
        return Agent.of("https://id.example/" + name, "https://id.example", null);
    }

    private static CredentialFilter filter(
            CredentialType type, CredentialStatus status, Agent from, Agent to, Duration issued, Duration revoked) {
        return new CredentialFilter(
                Optional.ofNullable(type),
                Optional.ofNullable(status),
                Optional.ofNullable(from).map(Agent::id),
                Optional.ofNullable(to).map(Agent::id),
                Optional.empty(),
                Optional.empty(),
                Optional.ofNullable(issued),
                Optional.ofNullable(revoked));
    }

    private static List<String> idsOf(CredentialSearch.Found found) {
        return found.items().stream().map(Credential::id).toList();
    }

    private List<String> find(Agent agent, CredentialFilter filter) {
        CredentialSearch.Found found = page(agent, filter, null, 100);
        assertThat(found.total()).isEqualTo(found.items().size());
        return idsOf(found);
    }

    private CredentialSearch.Found page(Agent agent, CredentialFilter filter, String cursor, int size) {
        return node.get(CredentialSearch.class).page(agent.id(), filter, cursor, size);
    }

    private Credential add(CredentialType type, Agent from, Agent to) {
        return node.inTransaction(() -> {
            Credential credential = new Credential(
                    node.get(CredentialNumbers.class).next(),
                    UUID.randomUUID().toString(),
                    type,
                    from,
                    Optional.of(to.id()),
                    clock.instant(),
                    clock.instant().plus(Duration.ofDays(365)),
                    State.OPEN,
                    "{\"issuer\": \"http://127.0.0.1:8080\"}");
            store.add(credential);
            return credential;
        });
    }

    private Credential answer(Credential request, CredentialType answer) {
        node.inTransaction(() -> store.change(request, request.creator(), state -> state.after(answer)));
        return request;
    }

    private Credential revoke(Credential credential) {
        node.inTransaction(() -> store.change(credential, credential.creator(), state -> State.REVOKED));
        return credential;
    }
}
