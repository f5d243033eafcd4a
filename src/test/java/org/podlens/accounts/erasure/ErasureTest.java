package org.podlens.accounts.erasure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.podlens.audit.AccessLog;
import org.podlens.audit.Retention;
import org.podlens.grants.credentials.Credential;
import org.podlens.grants.credentials.CredentialType;
import org.podlens.grants.credentials.StoredNumbers;
import org.podlens.harness.beans.TestNode;
import org.podlens.identity.Agent;
import org.podlens.identity.Caller;
import org.podlens.jobs.Job;
import org.podlens.jobs.Outbox;
import org.podlens.notifications.webhooks.Subscription;
import org.podlens.notifications.webhooks.SubscriptionStore;
import org.podlens.notifications.webhooks.WebhookType;
import org.podlens.platform.database.Sql;
import org.podlens.platform.keys.Digests;
import org.podlens.platform.refusal.Refusal.Reason;
import org.podlens.platform.settings.LiveSettings;
import org.podlens.platform.settings.Setting;
import org.podlens.resources.ResourceReads;
import org.podlens.resources.Target;
import org.podlens.sharing.ConsentStory;
import org.podlens.storage.Content;
import org.podlens.storage.pods.PodStore;

class ErasureTest extends ConsentStory {

    private static final Agent CAROL = Agent.of("https://id.example/carol", "https://id.example", null);
    private static final String LARGE = "/alice/bank/scan.pdf";

    /** Her content, and the names of her files, her folders and her definitions' fields. */
    private static final List<String> SECRETS = List.of(
            "Sampleton", "DE02", "PAGEPAGE", "account.json", "scan.pdf", "/alice/bank", "/alice/shared", "iban");

    @Test
    void fromTheReplyOnNoNodeReadsOrWritesAndTheGrantsAreRevoked() {
        Credential grant = grant(ACCOUNT);
        TestNode other = anotherNode();
        Target underWay = decide(other, holding(other, grant), ACCOUNT);
        ResourceReads reads = other.get(ResourceReads.class);
        Runnable download = reads.recheckOf(ALICE, List.of(reads.find(underWay).entry()));

        erase();

        assertRefused(Reason.DENIED, () -> read(other, underWay));
        assertRefused(Reason.DENIED, download::run);
        assertRefused(Reason.DENIED, () -> read(ALICE, ACCOUNT));
        assertRefused(Reason.NOT_FOUND, () -> put(ALICE, ACCOUNT, RECORD));
        assertThat(other.get(StoredNumbers.class).revokedAmong(0, Long.MAX_VALUE))
                .containsExactly(grant.number());
        assertThat(other.get(PodStore.class).ownedBy(ALICE.id())).isEmpty();
    }

    @Test
    void nobodyElseMayErase() {
        Erasure erasure = node.get(Erasure.class);

        assertRefused(Reason.DENIED, () -> erasure.request(BOB, "alice"));
        assertRefused(Reason.DENIED, () -> erasure.request(BOB, "nobody"));
        assertRefused(Reason.UNAUTHENTICATED, () -> erasure.request(Caller.ANONYMOUS, "alice"));
        assertRefused(Reason.NOT_FOUND, () -> erasure.request(ALICE, "../alice"));
        assertThat(read(ALICE, ACCOUNT)).isEqualTo(RECORD);
    }

    @Test
    void aSweepThatMovesToANewNodeAfterEachBatchLeavesHerNamesOnlyInTheCredentials() {
        fillPod();
        assertThat(tablesWith(SECRETS))
                .contains(
                        "acr",
                        "acr_reader",
                        "chunk",
                        "delivery",
                        "event",
                        "grant_place",
                        "grant_view",
                        "job",
                        "resource",
                        "subscription",
                        "view_binding");
        node.get(AccessLog.class)
                .read(BOB, decide(node, BOB, LARGE).gate(), stored(LARGE).orElseThrow(), "GET", 200);

        erase();
        for (List<Job> due = node.jobs("pod-erase"); !due.isEmpty(); due = node.jobs("pod-erase")) {
            SweepHandler handler = anotherNode().get(SweepHandler.class);
            handler.run(due.get(0).task().subject(), List.of(due.get(0), due.get(0)));
            assertThat(node.jobs("pod-erase")).hasSizeLessThan(2);
        }
        refuseBob();

        assertThat(tablesWith(SECRETS)).containsExactly("credential");
        assertThat(tablesWith(List.of("Sampleton", "DE02", "PAGEPAGE"))).isEmpty();
        assertThat(rowsIn("chunk") + rowsIn("retired_content") + rowsIn("subscription"))
                .isZero();
        assertThat(node.get(StoredNumbers.class).revokedAmong(0, Long.MAX_VALUE))
                .hasSize((int) rowsIn("credential"));
    }

    @Test
    void oneEventAndTheCredentialsStayForTheRetentionAndThenOnlyTheName() {
        fillPod();
        node.get(Sql.class)
                .update("INSERT INTO pod_key (pod, master_id, wrapped) VALUES ('alice', 1, ?)", (Object) new byte[1]);
        erase();
        node.runJobs("pod-erase");
        assertThat(eventNames()).contains("access-grant-revoked");

        sweepAfter(Duration.ofMinutes(1));
        assertThat(eventNames()).containsExactly("pod-erased");
        sweepAfter(Duration.ofDays(1));
        assertThat(tablesWith(SECRETS)).containsExactly("credential");

        sweepAfter(node.get(LiveSettings.class).get(Setting.AUDIT_RETENTION));
        node.get(Retention.class).round();

        assertThat(tablesWith(SECRETS)).isEmpty();
        assertThat(tablesWith(List.of(ALICE.id(), Digests.key(ALICE.id())))).isEmpty();
        assertThat(tablesWith(List.of("alice"))).containsExactly("pod");
        assertThat(node.get(StoredNumbers.class).revokedAmong(0, Long.MAX_VALUE))
                .hasSize((int) rowsIn("credential"))
                .isNotEmpty();
        assertRefused(Reason.CONFLICT, () -> node.get(PodStore.class).create("alice", ALICE));
    }

    @Test
    void herOtherPodKeepsAllButWhatAGrantOnBothHadMade() {
        node.get(PodStore.class).create("alice-work", ALICE);
        put(ALICE, "/alice-work/pay.json", RECORD);
        Credential own = grant("/alice-work/pay.json");
        Credential both = issue(
                ALICE,
                CredentialType.GRANT,
                withDefinition(consent(CredentialType.GRANT, BOB, ACCOUNT, "/alice-work/pay.json"), "{ name }"));
        subscribe(ALICE, null, WebhookType.ACCESS_REQUEST_PENDING);

        erase();
        node.runJobs("view-expiry");
        node.runJobs("pod-erase");

        assertThat(readWith(own, "/alice-work/pay.json")).isEqualTo(RECORD);
        assertThat(node.get(StoredNumbers.class).revokedAmong(0, Long.MAX_VALUE))
                .containsExactly(both.number());
        assertThat(rowsIn("view_binding")).isZero();
        assertThat(rowsIn("subscription")).isOne();
        assertThat(eventNames()).contains("pod-provisioned", "resource-created", "access-grant-created");
    }

    @Test
    void aRequestThatIsOlderThanTheIndexIsCancelledAndNoNewOneIsTaken() {
        Credential request = ask("{ name }");
        node.get(Sql.class).update("UPDATE credential_pod SET pod = '?'");

        erase();
        node.runJobs("pod-erase");

        assertThat(node.get(StoredNumbers.class).revokedAmong(0, Long.MAX_VALUE))
                .containsExactly(request.number());
        assertRefused(Reason.CONFLICT, () -> ask("{ name }"));
    }

    @Test
    void beginningAgainChangesNothingAndAFreeNameIsTakenOutOfUse() {
        Erasure erasure = node.get(Erasure.class);

        assertThat(erasure.begin(Caller.ANONYMOUS, "alice")).isTrue();
        assertThat(erasure.begin(Caller.ANONYMOUS, "alice")).isFalse();
        assertThat(erasure.begin(Caller.ANONYMOUS, "later")).isTrue();
        node.runJobs("pod-erase");

        assertThat(eventNames()).containsExactly("pod-erased", "pod-erased");
        assertRefused(Reason.CONFLICT, () -> node.get(PodStore.class).create("later", BOB));
    }

    private void fillPod() {
        put(ALICE, LARGE, new Content("application/pdf", "PAGE".repeat(40_000).getBytes(UTF_8)));
        put(ALICE, LARGE, new Content("application/pdf", "PAGE".repeat(50_000).getBytes(UTF_8)));
        allow(BOB, LARGE, "acl:Read");
        bind("{ city iban }", ACCOUNT, "/alice/shared/city.json");
        Credential approved = answer(CredentialType.GRANT, ask("{ name city }"), ACCOUNT);
        readWith(approved, viewOf(approved));
        ask("{ iban }");
        issue(CAROL, CredentialType.GRANT, consent(CredentialType.GRANT, BOB, ACCOUNT));
        issue(BOB, CredentialType.REQUEST, consent(CredentialType.REQUEST, CAROL, ACCOUNT));
        subscribe(ALICE, null, WebhookType.ACCESS_REQUEST_PENDING);
        String webhook =
                subscribe(ALICE, "/alice/bank/", WebhookType.RESOURCE_UPDATED).id();
        node.get(Sql.class)
                .update(
                        "INSERT INTO delivery (id, subscription, event, resource, body, created, delivered, attempts) VALUES ('1', ?, '1', ?, ?, 0, FALSE, 1)",
                        webhook,
                        ACCOUNT,
                        BASE + ACCOUNT);
        put(ALICE, ACCOUNT, RECORD + " ");
        refuseBob();
        clock.advance(Duration.ofSeconds(1));
    }

    private Subscription subscribe(Agent agent, String storage, WebhookType type) {
        return node.get(SubscriptionStore.class)
                .add(agent, new Subscription.Terms(List.of(type), "https://hooks.example/", storage, null, null));
    }

    private void refuseBob() {
        AccessLog log = node.get(AccessLog.class);
        log.refused(BOB, Optional.of(path(ACCOUNT)), ACCOUNT, "GET", 403);
        log.refused(BOB, Optional.empty(), ACCOUNT + "//", "GET", 401);
        log.round();
    }

    private void erase() {
        node.get(Erasure.class).request(ALICE, "alice");
    }

    /** There is no broker, so the events' jobs are ended by hand. */
    private void sweepAfter(Duration time) {
        node.get(Outbox.class).finish(node.jobs("event-"));
        node.runJobs("view-");
        clock.advance(time);
        node.get(SweepHandler.class).round();
        node.runJobs("pod-erase");
    }

    private List<String> eventNames() {
        return node.get(Sql.class).query("SELECT name FROM event", row -> row.getString(1));
    }

    /** Every column of every table, so that a table which is added later is searched too. */
    private List<String> tablesWith(List<String> texts) {
        Sql sql = node.get(Sql.class);
        return sql
                .query(
                        "SELECT LOWER(table_name) FROM information_schema.tables WHERE LOWER(table_schema) = 'public' AND LOWER(table_name) NOT LIKE 'flyway%'",
                        row -> row.getString(1))
                .stream()
                .filter(table -> sql.query("SELECT * FROM " + table, ErasureTest::textOf).stream()
                        .anyMatch(row -> texts.stream().anyMatch(row::contains)))
                .toList();
    }

    private static String textOf(ResultSet row) throws SQLException {
        StringBuilder text = new StringBuilder();
        for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
            Object value = row.getObject(column);
            text.append(value instanceof byte[] bytes ? new String(bytes, UTF_8) : value)
                    .append('\n');
        }
        return text.toString();
    }
}
