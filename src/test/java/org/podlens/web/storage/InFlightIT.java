package org.podlens.web.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.Connection;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.podlens.harness.Client;
import org.podlens.harness.Consenting;
import org.podlens.harness.Reply;
import org.podlens.harness.SlowClient;
import org.podlens.web.access.SharingSuite;

/** What changes while a request is under way holds for that request. */
@Tag("long")
class InFlightIT extends SharingSuite {

    /** More than the sockets' buffers take, so the server is still sending when the test acts. */
    private static final byte[] LARGE = randomBytes(12 << 20);

    private static final String BYTES = "application/octet-stream";
    private static final String INSERT = "INSERT DATA { <#a> <#b> <#late> }";

    @ParameterizedTest
    @CsvSource({
        "PUT,doc,policy",
        "PUT,doc,grant",
        "PUT,new,policy",
        "PATCH,doc,policy",
        "PATCH,doc,grant",
        "POST,'',policy",
        "POST,'',grant"
    })
    void aWriteWhoseRightEndsWhileItsBodyArrivesIsRefused(String method, String name, String by) throws Exception {
        String folder = fresh();
        alice.put(folder + "doc", TURTLE, "<#a> <#b> <#c> .").expect(201);
        Right right = give(by, folder);
        String body = method.equals("PATCH") ? INSERT : "<#a> <#b> <#late> .";

        try (SlowClient slow = SlowClient.upload(
                method,
                url(folder + name),
                right.holder().token(),
                method.equals("PATCH") ? SPARQL : TURTLE,
                body.length())) {
            slow.send(body.substring(0, 1));
            // Nothing shows that the server has let the request in. If it has not yet, the test is only easier.
            Thread.sleep(100);
            right.withdraw().run();

            assertThat(slow.send(body.substring(1)).reply().status()).isIn(401, 403);
        }
        assertThat(alice.get(folder + "doc").text()).doesNotContain("late");
        assertThat(membersOf(folder)).containsExactly("doc");
    }

    @Test
    void aWriterWhoWasLetInBeforeLearnsOnlyThatHeIsRefused() {
        for (String body : List.of("<#a> <#b> <#late> .", "not Turtle")) {
            String folder = fresh();
            alice.put(folder + "doc", TURTLE, "<#a> <#b> <#c> .").expect(201);
            Right right = give("policy", folder);
            right.holder().get(folder + "doc").expect(200);

            right.withdraw().run();

            right.holder().put(folder + "doc", TURTLE, body).expect(403);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"policy", "grant"})
    void aDownloadIsCutWhenItsRightEnds(String by) throws Exception {
        String folder = fresh();
        alice.put(folder + "large", BYTES, LARGE).expect(201);
        Right right = give(by, folder);

        try (SlowClient slow =
                SlowClient.begin("GET", url(folder + "large"), right.holder().token())) {
            slow.head().expect(200);
            right.withdraw().run();
            Thread.sleep(200);

            assertThat(slow.body().length).isLessThan(LARGE.length);
        }
    }

    @Test
    void aDownloadKeepsItsVersionWhichGoesWhenNobodyReadsIt() throws Exception {
        String path = fresh() + "large";
        alice.put(path, BYTES, LARGE).expect(201);
        String ofThisSize = " FROM retired_content r WHERE (SELECT COUNT(*) FROM chunk c WHERE c.id > r.chunks_id"
                + " AND c.id < r.chunks_id || '/') = " + LARGE.length / (128 << 10);

        try (SlowClient slow = SlowClient.begin("GET", url(path), alice.token())) {
            slow.head().expect(200);
            alice.put(path, BYTES, "replaced").expect(204);
            long due = count("SELECT MAX(due)" + ofThisSize);
            eventually(() -> assertThat(count("SELECT MAX(due)" + ofThisSize)).isGreaterThan(due));

            assertThat(slow.body()).isEqualTo(LARGE);
        }
        long chunks = count("SELECT COUNT(*) FROM chunk");
        eventually(() -> {
            try (Connection database = sql()) {
                database.createStatement().executeUpdate("UPDATE retired_content SET due = 0");
            }
            assertThat(count("SELECT COUNT(*) FROM chunk")).isLessThanOrEqualTo(chunks - LARGE.length / (128 << 10));
        });
    }

    @ParameterizedTest
    @CsvSource({"0,0", "131071,131072", "131072,262143", "5,400000", "499999,499999"})
    void aRangeOfLargeContentIsThoseBytes(int first, int last) {
        String path = fresh() + "large";
        alice.put(path, BYTES, Arrays.copyOf(LARGE, 500_000)).expect(201);

        Reply reply = alice.get(path, "Range", "bytes=" + first + "-" + last).expect(206);

        assertThat(reply.bytes()).isEqualTo(Arrays.copyOfRange(LARGE, first, last + 1));
        assertThat(reply.header("Content-Range")).isEqualTo("bytes " + first + "-" + last + "/500000");
    }

    @Test
    void aReaderOfAViewNeverGetsThePrivateFileThatTakesItsPlace() throws Exception {
        String folder = fresh();
        String view = folder + "view";
        String padding = "x".repeat(300_000);
        alice.putJson(folder + "source", "{\"name\":\"" + padding + "\"}").expect(201);
        String definition = contactDefinition();
        AtomicBoolean swapping = new AtomicBoolean(true);
        AtomicInteger served = new AtomicInteger();

        together(5, thread -> {
            while (thread > 0 && swapping.get()) {
                Reply reply = bob.get(thread % 2 == 0 ? view : view + "?view=%7B%7D");
                assertThat(reply.status()).isIn(200, 403, 404);
                assertThat(reply.text().contains("private")).isFalse();
                served.addAndGet(reply.status() == 200 ? 1 : 0);
            }
            try {
                for (int round = 0; thread == 0 && round < 12; round++) {
                    bind(definition, folder + "source", view).expect(201);
                    setPolicies(view, rule("accessControl", "acp:allow acl:Read", agent(bob)));
                    int before = served.get();
                    eventually(() -> assertThat(served.get()).isGreaterThan(before));
                    alice.delete(view).expect(204);
                    alice.putJson(view, "{\"private\":\"" + padding + "\"}").expect(201);
                    alice.delete(view).expect(204);
                }
                return thread;
            } finally {
                swapping.set(false);
            }
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/acr"})
    void aFragmentNeverTakesThePlaceOfAWhole(String route) {
        String folder = fresh();
        alice.put(folder + "doc", TURTLE, "<#a> <#b> <#c> .").expect(201);

        Reply reply = alice.send(
                "PUT",
                route + folder + "doc",
                "#".getBytes(UTF_8),
                "Content-Type",
                TURTLE,
                "Content-Range",
                "bytes 0-0/16");

        assertThat(reply.expect(400).json().get("detail").asText()).contains("Content-Range");
        assertThat(alice.get(folder + "doc").text()).isEqualTo("<#a> <#b> <#c> .");
        assertThat(membersOf(folder)).containsExactly("doc");
    }

    private record Right(Client holder, Runnable withdraw) {}

    private static Right give(String by, String folder) {
        if (by.equals("policy")) {
            share(folder, bob, "acl:Read, acl:Write");
            return new Right(bob, () -> setPolicies(folder));
        }
        ObjectNode draft = Consenting.grant(bob.webId(), url(folder));
        Consenting.consentOf(draft).putArray("mode").add("Read").add("Write");
        JsonNode grant = Consenting.issue(alice, draft);
        return new Right(
                Consenting.holding(bob, grant),
                () -> Consenting.revoke(alice, grant).expect(204));
    }

    private static byte[] randomBytes(int size) {
        byte[] bytes = new byte[size];
        new Random(12).nextBytes(bytes);
        return bytes;
    }
}
