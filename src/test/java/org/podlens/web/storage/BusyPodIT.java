package org.podlens.web.storage;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.podlens.harness.Client;
import org.podlens.harness.Consenting;
import org.podlens.harness.Reply;
import org.podlens.web.access.SharingSuite;

/** A pod whose row another transaction has locked, as a stuck node or an administrator would. */
@Tag("long")
class BusyPodIT extends SharingSuite {

    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void stop() {
        threads.shutdownNow();
    }

    @Test
    void itsOwnWritesAreToldToTryAgainAndNobodyElseWaits() throws Exception {
        String folder = fresh();
        alice.putJson(folder + "old", "1").expect(201);
        try (Connection lock = lockPod()) {
            List<Future<Reply>> writes = IntStream.range(0, 100)
                    .mapToObj(i -> threads.submit(() -> alice.putJson(folder + i, "1")))
                    .toList();
            letThemArrive();

            bob.putJson(fresh("bob") + "a", "1").expect(201);
            alice.get(folder + "old").expect(200);
            anonymous.get("/health/ready").expect(200);
            assertThat(writes).as("served while all of them still wait").noneMatch(Future::isDone);

            for (Future<Reply> write : writes) {
                assertThat(write.get().expect(503).header("Retry-After")).isNotNull();
            }
            lock.rollback();
        }
        assertThat(membersOf(folder)).containsExactly("old");
        alice.putJson(folder + "new", "1").expect(201);
    }

    @Test
    void aHundredPatchesAtOnceAllGetTheirTurn() throws Exception {
        String document = fresh() + "list";
        List<Reply> replies =
                together(100, i -> alice.patch(document, SPARQL, "INSERT DATA { <#a> <#b> <#n" + i + "> }"));

        assertThat(replies).extracting(Reply::status).containsOnly(201, 204).containsOnlyOnce(201);
        assertThat(alice.get(document).text().split("#n", -1)).hasSize(101);
    }

    @Test
    void ofWritersWhoRaceForEachNameOneWins() throws Exception {
        String folder = fresh();
        List<Reply> replies =
                together(60, i -> alice.putJson(folder + i % 20, String.valueOf(i), "If-None-Match", "*"));

        assertThat(replies).extracting(Reply::status).containsOnly(201, 412);
        assertThat(IntStream.range(0, 60).filter(i -> replies.get(i).status() == 201))
                .hasSize(20)
                .allMatch(i -> alice.get(folder + i % 20).text().equals(String.valueOf(i)));
    }

    @Test
    void aGrantThatIsRevokedWhileItsHolderWaitsOpensNothing() throws Exception {
        String folder = boundContact();
        eventually(() -> assertThat(membersOf(folder)).contains("view"));
        ObjectNode draft = Consenting.grant(bob.webId(), url(folder));
        Consenting.consentOf(draft).putArray("mode").add("Read").add("Write");
        JsonNode grant = Consenting.issue(alice, draft);
        Client holder = Consenting.holding(bob, grant);
        holder.putJson(folder + "note", "1").expect(201);
        holder.get(folder + "view").expect(200);
        update("UPDATE resource SET origin_etag = 'behind' WHERE path = ?", folder + "view");

        List<Future<Reply>> waiting;
        try (Connection lock = lockPod()) {
            waiting = List.of(
                    threads.submit(() -> holder.get(folder + "view")),
                    threads.submit(() -> holder.putJson(folder + "note", "2")),
                    threads.submit(() -> holder.delete(folder + "note")));
            letThemArrive();
            assertThat(waiting).noneMatch(Future::isDone);
            Consenting.revoke(alice, grant).expect(204);
            lock.rollback();
        }

        for (Future<Reply> reply : waiting) {
            assertThat(reply.get().status()).isIn(401, 403);
        }
        assertThat(alice.get(folder + "note").text()).isEqualTo("1");
    }

    private static Connection lockPod() throws SQLException {
        Connection connection = sql();
        connection.setAutoCommit(false);
        connection.createStatement().executeQuery("SELECT name FROM pod WHERE name = 'alice' FOR UPDATE");
        return connection;
    }

    /** Nothing shows from outside that a request is waiting. One that is late only makes the test easier. */
    private static void letThemArrive() throws InterruptedException {
        Thread.sleep(500);
    }
}
