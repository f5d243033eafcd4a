package org.podlens.storage.groups;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.podlens.access.AcrEditor;
import org.podlens.events.EventJobs;
import org.podlens.events.EventStore;
import org.podlens.events.RecordedEvent;
import org.podlens.harness.beans.PodStory;
import org.podlens.identity.Agent;
import org.podlens.identity.Presented;
import org.podlens.jobs.Job;
import org.podlens.ldp.RdfDocuments;
import org.podlens.platform.database.Sql;
import org.podlens.platform.refusal.Refusal;
import org.podlens.platform.refusal.Refusal.Reason;
import org.podlens.platform.settings.Setting;
import org.podlens.platform.tracing.Trace;
import org.podlens.platform.turns.Holdings;
import org.podlens.platform.turns.Need;
import org.podlens.platform.turns.Shares;
import org.podlens.resources.Precondition;
import org.podlens.resources.ResourceWrites;
import org.podlens.storage.Content;
import org.podlens.storage.Slug;
import org.podlens.storage.pods.PodLocks;
import org.podlens.storage.pods.PodStore;
import org.podlens.storage.pods.PodTurns;
import org.podlens.storage.pods.ResourceStore;

class GroupCommitTest extends PodStory {
    private static final Precondition ONLY_IF_NEW = new Precondition(
            false,
            old -> old.ifPresent(any -> {
                throw new Refusal(Reason.PRECONDITION_FAILED, "It exists");
            }));

    private final Seats seats = node.get(GroupCommit.class).seats;

    @Test
    void writesThatWaitShareOneTransactionAndKeepTheirAuthors() {
        String folder = together(
                at -> {
                    allow(BOB, at, "acl:Append");
                    node.get(Sql.class).update("DELETE FROM job");
                    return List.of(
                            () -> put(ALICE, at + "a", "1"),
                            () -> post(BOB, at),
                            () -> put(ALICE, at + "a", "22"),
                            () -> post(BOB, at));
                },
                "done",
                "done",
                "done",
                "done");

        List<RecordedEvent> events =
                node.get(EventStore.class).withIds(EventJobs.eventIdsOf(node.jobs(EventJobs.NOTIFY)));
        assertThat(node.jobs(EventJobs.NOTIFY)).hasSize(1);
        assertThat(events)
                .extracting(event -> event.name() + " " + event.facts().agent())
                .containsExactly(
                        "RESOURCE_CREATED " + ALICE,
                        "RESOURCE_CREATED " + BOB,
                        "RESOURCE_UPDATED " + ALICE,
                        "RESOURCE_CREATED " + BOB);
        assertThat(read(ALICE, folder + "a")).isEqualTo("22");
        assertThat(node.get(ResourceStore.class).membersOf(path(folder))).hasSize(3);
        assertSizeIsTheSumOfTheRows();
    }

    @Test
    void aRefusedWriteSeesThoseBeforeItAndHarmsNoOther() {
        String folder = together(
                at -> List.of(
                        () -> create(at + "a", "1"),
                        () -> create(at + "a", "2"),
                        () -> put(BOB, at + "b", "3"),
                        () -> put(ALICE, at + "a/under", "4"),
                        () -> create(at + "c", "5")),
                "done",
                "PRECONDITION_FAILED",
                "DENIED",
                "CONFLICT",
                "done");

        assertThat(read(ALICE, folder + "a")).isEqualTo("1");
        assertThat(node.get(ResourceStore.class).membersOf(path(folder)))
                .containsExactly(path(folder + "a"), path(folder + "c"));
    }

    @Test
    void afterAWriteThatIsRefusedHalfwayEachRunsAlone() {
        node.set(Setting.MAX_POD_SIZE, "12000");
        String folder = together(
                at -> List.of(
                        () -> post(ALICE, at),
                        () -> put(ALICE, at + "deep/large", "1".repeat(12_000)),
                        () -> post(ALICE, at)),
                "done",
                "FULL",
                "done");

        assertThat(node.get(ResourceStore.class).membersOf(path(folder))).hasSize(2);
        assertThat(stored(folder + "deep/")).isEmpty();
        assertSizeIsTheSumOfTheRows();
    }

    @Test
    void aPolicyOnCreatorsKnowsWhoMadeWhatIsNotCommittedYet() {
        String turtle = """
                @prefix acl: <http://www.w3.org/ns/auth/acl#> . @prefix acp: <http://www.w3.org/ns/solid/acp#> .
                <> acp:memberAccessControl [ acp:apply
                    [ acp:allow acl:Write; acp:allOf [ acp:agent <%s> ] ],
                    [ acp:deny acl:Write; acp:allOf [ acp:agent acp:CreatorAgent ]; acp:noneOf [ acp:agent acp:OwnerAgent ] ] ] .
                """.formatted(BOB.id());
        node.get(AcrEditor.class)
                .change(
                        ALICE,
                        path("/alice/"),
                        old -> node.get(RdfDocuments.class)
                                .read(turtle.getBytes(UTF_8), "text/turtle", BASE + "/acr/alice/"));

        String folder =
                together(at -> List.of(() -> put(BOB, at + "a", "1"), () -> put(BOB, at + "a", "2")), "done", "DENIED");

        assertThat(read(ALICE, folder + "a")).isEqualTo("1");
    }

    @Test
    void aRefusalThatHasDoomedTheTransactionIsNotTakenForACommit() {
        GroupCommit groups = node.get(GroupCommit.class);
        String folder = together(
                at -> List.of(
                        () -> put(ALICE, at + "a", "1"),
                        () -> groups.write(
                                path(at),
                                ALICE,
                                write -> node.get(PodStore.class).create("not a name", ALICE))),
                "done",
                "INVALID");

        assertThat(read(ALICE, folder + "a")).isEqualTo("1");
    }

    @Test
    void eachWritesJobsAndEventsNameItsOwnTrace() {
        Optional<Trace> trace = Trace.parse("00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01");
        together(
                at -> {
                    node.get(Sql.class).update("DELETE FROM job");
                    return List.of(
                            () -> put(ALICE, at + "a", "1"),
                            () -> Trace.within(trace, () -> put(ALICE, at + "b", "2")));
                },
                "done",
                "done");

        List<Job> jobs = node.jobs(EventJobs.NOTIFY);
        assertThat(jobs).extracting(Job::trace).containsExactly(Optional.empty(), trace);
        assertThat(node.get(EventStore.class).withIds(EventJobs.eventIdsOf(jobs)))
                .extracting(RecordedEvent::trace)
                .containsExactly(Optional.empty(), trace);
    }

    @Test
    void aCommitThatFailsIsEveryMembersFailureAndNoneIsDoneAgain() {
        WaitingWrite<String> first = new WaitingWrite<>(path("/alice/a"), ALICE, write -> "a");
        WaitingWrite<String> second = new WaitingWrite<>(path("/alice/b"), ALICE, write -> "b");
        seats.sitDown(new Seats.Seat(second, new Shares(1, 1).request("alice", 1)));
        WriteGroup group = new WriteGroup(first, seats);
        RuntimeException lost = new IllegalStateException("The connection was lost");

        group.run(() -> {
            node.get(PodLocks.class).underTogether("alice", group);
            throw lost;
        });

        assertThatThrownBy(first::awaitOutcome).isSameAs(lost);
        assertThatThrownBy(second::awaitOutcome).isSameAs(lost);
    }

    @Test
    void aGroupLocksTheGrantsOfOneTokenAtMost() {
        List<Presented> one = List.of(new Presented() {});
        List<WaitingWrite<String>> waiting = Stream.of(
                        one, List.<Presented>of(new Presented() {}), List.<Presented>of(), one)
                .map(grants -> new WaitingWrite<>(path("/alice/a"), BOB.presenting(grants), write -> ""))
                .toList();
        waiting.forEach(write -> seats.sitDown(new Seats.Seat(write, new Shares(1, 1).request("alice", 1))));

        assertThat(seats.takeAlong(new WaitingWrite<>(path("/alice/a"), ALICE, write -> "")))
                .isEqualTo(List.of(waiting.get(0), waiting.get(2), waiting.get(3)));
    }

    @Test
    void moreWritersThanSeatsLoseNothing() {
        put(ALICE, "/alice/many/first", "0");
        List<CompletableFuture<String>> writers = IntStream.range(0, 3 * Seats.MOST_PER_POD)
                .mapToObj(n -> start(() -> post(ALICE, "/alice/many/"), new AtomicInteger()))
                .toList();

        assertThat(writers).extracting(CompletableFuture::join).containsOnly("done");
        assertThat(node.get(ResourceStore.class).membersOf(path("/alice/many/")))
                .hasSize(writers.size() + 1);
        assertThat(seats.countAt("alice")).isZero();
        assertSizeIsTheSumOfTheRows();
    }

    /**
     * Has the writes wait, in their order, while the test holds the pod's turn, and returns their folder. A write keeps
     * its seat only for a moment, so on a slow machine that can take several tries.
     */
    private String together(Function<String, List<Runnable>> writes, String... outcomes) {
        for (int attempt = 0; attempt < 20; attempt++) {
            String folder = "/alice/" + attempt + "/";
            put(ALICE, folder, new Content("text/turtle", new byte[0]));
            List<Runnable> all = writes.apply(folder);
            Need need = node.get(PodTurns.class).needFor("alice");
            Shares.Ticket turn = need.shares().request(need.holder(), need.amount());
            AtomicInteger passes = new AtomicInteger();
            List<CompletableFuture<String>> running = new ArrayList<>();
            for (Runnable write : all) {
                running.add(start(write, passes));
                BooleanSupplier seated = () -> seats.countAt("alice") == running.size();
                for (int wait = 0; wait < 200 && !seated.getAsBoolean(); wait++) {
                    LockSupport.parkNanos(500_000);
                }
            }
            boolean allSeated = seats.countAt("alice") == all.size();
            turn.release();
            List<String> results = running.stream().map(CompletableFuture::join).toList();
            if (allSeated && passes.get() == all.size()) {
                assertThat(results).containsExactly(outcomes);
                return folder;
            }
        }
        throw new AssertionError("The writes never waited together");
    }

    private static CompletableFuture<String> start(Runnable write, AtomicInteger passes) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        Holdings.run("writer", () -> {
                            passes.incrementAndGet();
                            write.run();
                        });
                        return "done";
                    } catch (Refusal refusal) {
                        return refusal.reason().name();
                    }
                },
                task -> new Thread(task).start());
    }

    private void create(String path, String json) {
        node.get(ResourceWrites.class)
                .put(
                        ALICE,
                        path(path),
                        BASE + path,
                        new Content("application/json", json.getBytes(UTF_8)),
                        ONLY_IF_NEW);
    }

    private void post(Agent author, String folder) {
        node.get(ResourceWrites.class)
                .post(
                        author,
                        path(folder),
                        Slug.of("same"),
                        false,
                        new Content("text/plain", new byte[3]),
                        Precondition.NONE);
    }

    private void assertSizeIsTheSumOfTheRows() {
        assertThat(node.get(Sql.class)
                        .query(
                                "SELECT stored_size - (SELECT SUM(content_size + 256) FROM resource) FROM pod",
                                row -> row.getLong(1)))
                .containsExactly(0L);
    }
}
