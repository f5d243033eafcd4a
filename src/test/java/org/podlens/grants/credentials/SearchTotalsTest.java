package org.podlens.grants.credentials;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.podlens.grants.credentials.ranges.PartyRange;
import org.podlens.grants.credentials.ranges.RangeTable;
import org.podlens.grants.credentials.ranges.RangeUpkeep;
import org.podlens.harness.TestClock;
import org.podlens.harness.TestDatabase;
import org.podlens.harness.beans.TestNode;
import org.podlens.identity.Agent;
import org.podlens.platform.database.Sql;
import org.podlens.platform.keys.Digests;
import org.podlens.platform.paging.Cursors;

class SearchTotalsTest {
    private static final Agent OWNER = agent("owner");
    private static final Agent APP = agent("app");
    private static final List<Agent> AGENTS = List.of(OWNER, OWNER, APP, agent("other"));
    private static final List<String> URLS = List.of("https://data.example/a", "https://data.example/b");
    private static final Duration DAY = Duration.ofDays(1);
    private static final Cursors CURSORS = new Cursors("credentials", "page");
    private static final CredentialFilter ACTIVE = filter(CredentialStatus.ACTIVE, null, null, null, null);
    private static final int RANGE = 4;
    private static final int PAGE = 3;

    @AutoClose
    private final TestDatabase database = new TestDatabase();

    private final TestClock clock = new TestClock();
    private final TestNode node = new TestNode(database, clock);
    private final List<TestNode> nodes = List.of(node, new TestNode(database, clock));

    /** What the database should hold, for the plain count. */
    private final List<Credential> stored = new ArrayList<>();

    private final Map<Long, State> states = new HashMap<>();
    private final Map<Long, Instant> revoked = new HashMap<>();

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void totalsAndLinksEqualAPlainCountThroughAnyHistory(long seed) {
        Random random = new Random(seed);
        List<CredentialFilter> filters = new ArrayList<>(List.of(
                filter(null, null, null, null, null),
                filter(null, null, null, DAY, null),
                filter(CredentialStatus.ACTIVE, APP, null, DAY, null),
                filter(CredentialStatus.EXPIRED, null, URLS.get(0), DAY, null),
                filter(CredentialStatus.REVOKED, null, null, null, DAY),
                filter(CredentialStatus.CANCELED, null, URLS.get(1), null, DAY)));
        Stream.of(CredentialStatus.values()).forEach(status -> filters.add(filter(status, null, null, null, null)));

        for (int step = 0; step < 200; step++) {
            // Numbers are sparse, and credentials are not always recorded in their order.
            takeStep(random, random.nextLong(1, 1L << 41));
            for (int search = 0; search < 5; search++) {
                assertExact(any(random, nodes), any(random, AGENTS), any(random, filters));
            }
        }
        assertThat(ranges()).hasSizeGreaterThan(5);
    }

    @Test
    void aChangeMovesTheChecksumOfItsOwnRangeAloneAndNotingItMovesNone() {
        List<Credential> grants = grants(12);
        List<PartyRange> before = ranges();

        change(node, grants.get(5), state -> State.REVOKED);
        List<PartyRange> after = ranges();
        note();

        assertThat(after).hasSize(3).contains(before.get(0), before.get(2)).doesNotContain(before.get(1));
        assertThat(ranges()).isEqualTo(after);
    }

    @Test
    void onlyTheRangesThatHaveChangedOrLapsedAreCountedAgain() {
        List<Credential> grants = grants(12);
        add(node, 13, CredentialType.GRANT, OWNER, APP, clock.instant(), Duration.ofMillis(1), URLS.get(0));
        note();
        assertThat(activeTotal()).isEqualTo(13);
        // No product code changes a row's kind, so only a new count of its range would find this.
        node.get(Sql.class).update("UPDATE credential_party SET kind = 'DENIAL' WHERE number = 1");

        change(node, grants.get(5), state -> State.REVOKED);
        clock.advance(Duration.ofMillis(1));

        assertThat(activeTotal()).isEqualTo(11);
    }

    @Test
    void aRevocationByANodeThatKnowsNoRangesCountsAtOnce() {
        grants(12);
        assertThat(activeTotal()).isEqualTo(12);

        node.get(Sql.class).update("UPDATE credential_party SET state = 'REVOKED', revoked = 1 WHERE number = 7");

        assertThat(activeTotal()).isEqualTo(11);
    }

    @Test
    void notingPassesOverARowThatAWriterHolds() throws SQLException {
        change(node, grants(12).get(6), state -> State.REVOKED);
        try (Connection writer = database.dataSource().getConnection();
                Statement statement = writer.createStatement()) {
            writer.setAutoCommit(false);
            statement.execute("SELECT 1 FROM credential_party WHERE number = 7 FOR UPDATE");

            note();

            assertThat(activeTotal()).isEqualTo(11);
        }
    }

    @Test
    void forgottenCredentialsLeaveNoRange() {
        List<Credential> grants = grants(12);
        grants.forEach(grant -> change(node, grant, state -> State.REVOKED));

        forget(node, grants);

        assertThat(node.get(Sql.class).query("SELECT agent FROM party_range", row -> row.getString(1)))
                .isEmpty();
    }

    private void takeStep(Random random, long number) {
        TestNode on = any(random, nodes);
        int choice = stored.isEmpty() ? 0 : random.nextInt(20);
        if (choice < 8) {
            add(
                    on,
                    number,
                    any(random, List.of(CredentialType.values())),
                    any(random, AGENTS),
                    any(random, AGENTS),
                    clock.instant().plus(Duration.ofHours(6L * (random.nextInt(6) - 4))),
                    Duration.ofHours(6L * random.nextInt(12)),
                    any(random, URLS));
        } else if (choice < 11) {
            change(on, any(random, stored), state -> State.REVOKED);
        } else if (choice < 13) {
            Credential asked = any(random, stored);
            CredentialType answer = random.nextBoolean() ? CredentialType.GRANT : CredentialType.DENIAL;
            change(on, asked, state -> asked.type() == CredentialType.REQUEST ? state.after(answer) : state);
        } else if (choice < 14) {
            Credential ended = any(random, stored);
            change(on, ended, state -> State.REVOKED);
            forget(on, List.of(ended));
        } else if (choice < 16) {
            on.get(RangeUpkeep.class).noteSome(RANGE);
        } else {
            // All times are a whole number of these steps apart, so the clock often stands right at an edge.
            clock.advance(any(
                    random,
                    List.of(
                            Duration.ofHours(6),
                            Duration.ofHours(6),
                            Duration.ofHours(-6),
                            Duration.ofMillis(1),
                            Duration.ofMillis(-1))));
        }
    }

    private void assertExact(TestNode on, Agent agent, CredentialFilter filter) {
        List<Long> all = stored.stream()
                .filter(credential -> credential.hasParty(agent) && matches(credential, filter))
                .map(Credential::number)
                .sorted(Comparator.reverseOrder())
                .toList();
        CredentialSearch search = on.get(CredentialSearch.class);
        CredentialSearch.Found first = search.page(agent.id(), filter, null, PAGE);

        assertThat(first.total()).as("%s for %s", filter, agent.id()).isEqualTo(all.size());
        assertThat(first.items().stream().map(Credential::number).toList())
                .isEqualTo(all.stream().limit(PAGE).toList());
        if (all.size() <= PAGE) {
            assertThat(first.links()).isEmpty();
            return;
        }
        long top = all.get((all.size() - 1) / PAGE * PAGE);
        String start = CURSORS.at("<" + Long.MAX_VALUE);
        String last = CURSORS.at("<" + top);
        assertThat(first.links())
                .isEqualTo(Map.of("first", start, "next", CURSORS.at("<" + (all.get(PAGE - 1) - 1)), "last", last));
        String prev = CURSORS.at(">" + (top + 1));
        assertThat(search.page(agent.id(), filter, last, PAGE).links())
                .isEqualTo(Map.of("first", start, "prev", prev, "last", last));
        assertThat(search.page(agent.id(), filter, prev, PAGE).items())
                .extracting(Credential::number)
                .isEqualTo(all.subList(all.indexOf(top) - PAGE, all.indexOf(top)));
    }

    private boolean matches(Credential credential, CredentialFilter filter) {
        return filter.status().stream().allMatch(status -> has(credential, status))
                && filter.toAgent().stream().allMatch(credential.recipient().orElseThrow()::equals)
                && filter.resource().stream().allMatch(credential.text()::contains)
                && filter.issuedWithin().stream().allMatch(period -> isWithin(credential.issued(), period))
                && filter.revokedWithin().stream()
                        .allMatch(period -> isWithin(revoked.get(credential.number()), period));
    }

    private boolean isWithin(Instant time, Duration period) {
        return !time.plus(period).isBefore(clock.instant());
    }

    private boolean has(Credential credential, CredentialStatus status) {
        State state = states.get(credential.number());
        boolean request = credential.type() == CredentialType.REQUEST;
        boolean denial = credential.type() == CredentialType.DENIAL;
        boolean open = state == State.OPEN;
        boolean expired = !clock.instant().isBefore(credential.expires());
        return switch (status) {
            case PENDING -> request && open && !expired;
            case ACTIVE -> !request && !denial && open && !expired;
            case EXPIRED -> !denial && open && expired;
            case GRANTED -> state == State.GRANTED || state == State.BOTH;
            case DENIED -> state == State.DENIED || state == State.BOTH || (denial && open);
            case CANCELED -> request && state == State.REVOKED;
            case REVOKED -> !request && state == State.REVOKED;
        };
    }

    private List<Credential> grants(int count) {
        List<Credential> grants = IntStream.rangeClosed(1, count)
                .mapToObj(n -> add(node, n, CredentialType.GRANT, OWNER, APP, clock.instant(), DAY, URLS.get(0)))
                .toList();
        note();
        return grants;
    }

    private Credential add(
            TestNode on,
            long number,
            CredentialType type,
            Agent from,
            Agent to,
            Instant issued,
            Duration life,
            String url) {
        String text =
                "{\"issuer\": \"http://127.0.0.1:8080\", \"credentialSubject\": {\"%s\": {\"forPersonalData\": [\"%s\"]}}}"
                        .formatted(type.consentKey(), url);
        Credential credential = new Credential(
                number,
                UUID.randomUUID().toString(),
                type,
                from,
                Optional.of(to.id()),
                issued,
                issued.plus(life),
                State.OPEN,
                text);
        on.inTransaction(() -> {
            on.get(CredentialStore.class).add(credential);
            return credential;
        });
        stored.add(credential);
        states.put(number, State.OPEN);
        return credential;
    }

    private void change(TestNode on, Credential credential, UnaryOperator<State> change) {
        on.inTransaction(() -> on.get(CredentialStore.class).change(credential, credential.creator(), change));
        if (states.compute(credential.number(), (number, state) -> change.apply(state)) == State.REVOKED) {
            revoked.putIfAbsent(credential.number(), clock.instant());
        }
    }

    private void forget(TestNode on, List<Credential> ended) {
        on.inTransaction(() -> {
            on.get(CredentialStore.class).forget(ended);
            return ended;
        });
        stored.removeAll(ended);
    }

    private void note() {
        node.get(RangeUpkeep.class).noteSome(RANGE);
    }

    private List<PartyRange> ranges() {
        return node.get(RangeTable.class).current(Digests.key(OWNER.id()));
    }

    private long activeTotal() {
        return node.get(CredentialSearch.class)
                .page(OWNER.id(), ACTIVE, null, PAGE)
                .total();
    }

    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static Agent agent(String name) {
        return Agent.of("https://id.example/" + name, "https://id.example", null);
    }

    private static CredentialFilter filter(
            CredentialStatus status, Agent to, String resource, Duration issued, Duration revoked) {
        return new CredentialFilter(
                Optional.empty(),
                Optional.ofNullable(status),
                Optional.empty(),
                Optional.ofNullable(to).map(Agent::id),
                Optional.ofNullable(resource),
                Optional.empty(),
                Optional.ofNullable(issued),
                Optional.ofNullable(revoked));
    }
}
