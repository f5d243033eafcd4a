package org.podlens.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.podlens.harness.Eventually.eventually;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.podlens.harness.Client;
import org.podlens.harness.Instance;
import org.podlens.harness.Postgres;
import org.podlens.harness.Reply;
import org.podlens.harness.Scratch;
import org.podlens.platform.database.Statements;

/** A node on each server, each with a cable of its own to PostgreSQL. */
@Tag("slow")
class CutConnectionIT {

    private static final int SOME = 10;
    private static Postgres postgres;
    private static Postgres.Database database;
    private static List<Cable> cables;
    private static List<Instance> nodes;

    @BeforeAll
    static void start() throws IOException {
        postgres = new Postgres().start();
        database = postgres.createDatabase();
        cables = List.of(new Cable(postgres.port()), new Cable(postgres.port()));
        nodes = List.of(
                Site.node().server("wildfly").database(database.at(cables.get(0).port())),
                Site.node().server("liberty").database(database.at(cables.get(1).port())));
        nodes.parallelStream().forEach(Instance::start);
        Site.provision(nodes.get(0));
        Site.guestAt(nodes.get(1))
                .postJson("/provision", "{\"name\": \"guest\"}")
                .expect(201);
    }

    @AfterAll
    static void stop() throws IOException {
        for (Cable cable : cables) {
            cable.dropConnections();
        }
        nodes.parallelStream().forEach(Instance::close);
        for (Cable cable : cables) {
            cable.close();
        }
        postgres.close();
    }

    @BeforeEach
    void mend() {
        cables.forEach(Cable::dropConnections);
        nodes.forEach(node -> eventually(() -> Site.ownerAt(node).get(Site.POD).expect(200)));
    }

    @Test
    void connectionsThatDropAmidWritesCostOnly503s() throws Exception {
        Folder folder = new Folder(nodes.get(0));
        try (Traffic traffic = new Traffic(folder, nodes)) {
            traffic.allowUnavailable();
            for (int i = 0; i < 3; i++) {
                traffic.await(SOME);
                cables.forEach(Cable::dropConnections);
            }
            traffic.await(SOME);
        }
        folder.awaitViews(nodes.get(0), database);
        folder.assertNothingIsLost(nodes.get(1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aReadOrAWriteThatFindsItsConnectionCutTakesAnother(boolean byTheDatabase) throws SQLException {
        for (Instance node : nodes) {
            Client owner = Site.ownerAt(node);
            String path = Site.POD + Scratch.name();
            owner.putJson(path, "0").expect(201);
            for (int i = 0; i < 3; i++) {
                cutConnections(byTheDatabase);
                assertThat(owner.get(path).expect(200).text()).isEqualTo(String.valueOf(i));
                cutConnections(byTheDatabase);
                owner.putJson(path, String.valueOf(i + 1)).expect(204);
            }
        }
    }

    @Test
    void aNodeThatIsCutOffAmidAWriteAnswers503AndLosesItsLock() throws Exception {
        String name = Scratch.name();
        String content = "\"the last words\"";
        cables.forEach(cable -> cable.goSilentAt(content));
        List<CompletableFuture<Reply>> writes = List.of(
                inBackground(() -> Site.ownerAt(nodes.get(0)).putJson(Site.POD + name, content)),
                inBackground(() -> Site.guestAt(nodes.get(1)).putJson("/guest/" + name, content)));
        eventually(() -> assertThat(cables).allMatch(Cable::isSilent));
        assertThat(unlockedPods()).isEmpty();

        nodes.parallelStream()
                .forEach(node -> node.anonymous().get("/health/ready").expect(503));
        eventually(Duration.ofSeconds(45), () -> assertThat(unlockedPods()).hasSize(2));
        writes.forEach(write ->
                assertThat(write.join().expect(503).header("Retry-After")).matches("\\d+"));

        mend();
        Site.ownerAt(nodes.get(1)).putJson(Site.POD + name, content).expect(201);
        Site.guestAt(nodes.get(0)).putJson("/guest/" + name, content).expect(201);
    }

    @Test
    void aReadThatWaitsTooLongForALockGets503() throws SQLException {
        try (Connection other = database.connect();
                Statement statement = other.createStatement()) {
            other.setAutoCommit(false);
            statement.execute("LOCK TABLE view_definition");
            nodes.parallelStream().forEach(node -> {
                Site.ownerAt(node).get("/views/registry").expect(503);
                assertThat(node.serverLog()).contains("SQL state 55P03");
            });
        }
    }

    /** The database ends its connections with a last message, as it does when it restarts. */
    private static void cutConnections(boolean byTheDatabase) throws SQLException {
        if (!byTheDatabase) {
            cables.forEach(Cable::dropConnections);
            return;
        }
        try (Connection connection = database.connect()) {
            assertThat(new Statements(connection)
                            .query(
                                    "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'podlens'",
                                    row -> row.getBoolean(1)))
                    .contains(true);
        }
    }

    private static List<String> unlockedPods() throws SQLException {
        try (Connection connection = database.connect()) {
            return new Statements(connection)
                    .query("SELECT name FROM pod FOR UPDATE SKIP LOCKED", row -> row.getString(1));
        }
    }

    private static CompletableFuture<Reply> inBackground(Supplier<Reply> request) {
        return CompletableFuture.supplyAsync(request, task -> new Thread(task).start());
    }
}
