package org.podlens.resources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.podlens.access.Access;
import org.podlens.accounts.erasure.Erasure;
import org.podlens.grants.credentials.Credential;
import org.podlens.harness.beans.TestNode;
import org.podlens.identity.Agent;
import org.podlens.platform.database.Sql;
import org.podlens.platform.refusal.Refusal.Reason;
import org.podlens.sharing.ConsentStory;
import org.podlens.views.ViewLifeCycle;
import org.podlens.views.definitions.DefinitionChoice;

/** Alice acts on one node, and another, which remembers how things were, serves the reads. */
class ReadAtOnceTest extends ConsentStory {
    private static final String VIEW = "/alice/view";

    private final TestNode other = anotherNode();

    @Test
    void aNodeThatHasSeenThePodReadsAtOnceForWhoeverMay() {
        assertThat(atOnce(ALICE, ACCOUNT)).isEmpty();
        decide(other, ALICE, "/alice/");

        assertThat(atOnce(ALICE, ACCOUNT)).contains(RECORD);
        assertThat(atOnce(BOB, ACCOUNT)).isEmpty();
        assertThat(atOnce(ALICE, "/alice/missing")).isEmpty();
    }

    @Test
    void aWithdrawnPolicyHoldsAtOnce() {
        allow(BOB, ACCOUNT, "acl:Read");
        assertReads(BOB, ACCOUNT, RECORD);

        withdraw(ACCOUNT);

        assertThat(atOnce(BOB, ACCOUNT)).isEmpty();
    }

    @Test
    void oneRevokedGrantAmongTheCallersHoldsAtOnce() {
        Credential kept = grant(ACCOUNT);
        Credential ended = grant("/alice/other");
        Agent holder = BOB.presenting(Stream.of(kept, ended)
                .flatMap(grant -> holding(other, grant).presented().stream())
                .toList());
        assertReads(holder, ACCOUNT, RECORD);

        revoke(ALICE, ended);
        assertThat(atOnce(holder, ACCOUNT)).isEmpty();

        Agent ofTheKept = holding(other, kept);
        assertThat(atOnce(ofTheKept, ACCOUNT)).contains(RECORD);
        revoke(ALICE, kept);
        assertThat(atOnce(ofTheKept, ACCOUNT)).isEmpty();
    }

    @Test
    void aViewThatIsBehindItsSourceOrWiderThanItsGrantIsNotServed() {
        bind("{ name }", ACCOUNT, VIEW);
        Agent holder = holding(other, grant(VIEW));
        assertReads(holder, VIEW, "{\"name\":\"A\"}");

        put(ALICE, ACCOUNT, RECORD.replace("\"A\"", "\"B\""));
        assertThat(atOnce(holder, VIEW)).isEmpty();
        assertReads(holder, VIEW, "{\"name\":\"B\"}");

        delete(VIEW);
        bind("{ name iban }", ACCOUNT, VIEW);
        read(ALICE, VIEW);
        assertThat(atOnce(holder, VIEW)).isEmpty();
    }

    @Test
    void anErasedPodIsClosedAtOnce() {
        assertReads(ALICE, ACCOUNT, RECORD);

        node.get(Erasure.class).request(ALICE, "alice");

        assertThat(stored(ACCOUNT)).isPresent();
        assertThat(atOnce(ALICE, ACCOUNT)).isEmpty();
    }

    @Test
    void theOldPoliciesAreNeverCachedUnderAVersionThatIsAboutToCommit() {
        allow(BOB, ACCOUNT, "acl:Read");
        node.inTransaction(() -> {
            withdraw(ACCOUNT);
            node.get(Access.class).at(path("/alice/"));
            return CompletableFuture.supplyAsync(
                            () -> node.get(ResourceReads.class).findAtOnce(BOB, path(ACCOUNT)))
                    .join();
        });

        assertRefused(Reason.DENIED, () -> read(BOB, ACCOUNT));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 600})
    void aMemberWithPoliciesOfItsOwnIsToldFromItsNeighbours(int furtherAcrs) {
        node.get(Sql.class)
                .update(
                        "INSERT INTO acr (path, modified, turtle) SELECT '/alice/bank/a' || x, 0, X'' FROM SYSTEM_RANGE(1, ?)",
                        furtherAcrs);
        put(ALICE, "/alice/bank/secret.json", RECORD);
        assertRefused(Reason.DENIED, () -> read(other, decide(other, BOB, ACCOUNT)));

        allow(BOB, ACCOUNT, "acl:Read");

        assertReads(BOB, ACCOUNT, RECORD);
        assertThat(atOnce(BOB, "/alice/bank/secret.json")).isEmpty();
    }

    @Test
    void aBindingFromAnotherNodeGetsTheJobOfTheNextWrite() {
        put(ALICE, "/alice/bank/before.json", RECORD);
        put(ALICE, ACCOUNT, RECORD);
        for (String source : List.of(ACCOUNT, "/alice/bank/")) {
            other.get(ViewLifeCycle.class)
                    .bind(
                            ALICE,
                            new DefinitionChoice.Own(definition("{ name }")),
                            path(source),
                            path(source).moved(path("/alice/"), path("/alice/views" + source.length() + "/")));
        }
        node.runJobs("view-");

        put(ALICE, "/alice/bank/after.json", RECORD);
        put(ALICE, ACCOUNT, "{}");

        assertThat(node.jobs("view-refresh"))
                .extracting(job -> job.task().argument())
                .containsExactly("/alice/bank/after.json", ACCOUNT, ACCOUNT);
    }

    private void assertReads(Agent reader, String path, String content) {
        assertThat(read(other, decide(other, reader, path))).isEqualTo(content);
        assertThat(atOnce(reader, path)).contains(content);
    }

    private Optional<String> atOnce(Agent reader, String path) {
        ResourceReads reads = other.get(ResourceReads.class);
        return reads.findAtOnce(reader, path(path)).map(found -> new String(reads.content(found), UTF_8));
    }
}
