package org.podlens.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.podlens.harness.Eventually.eventually;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.podlens.harness.Client;
import org.podlens.harness.Instance;
import org.podlens.harness.Postgres;
import org.podlens.harness.Reply;
import org.podlens.harness.Scratch;

/** A bound container of its own, and the record of all that was written to it. */
final class Folder {

    private final String root = Site.POD + Scratch.name() + "/";
    private final String sources = root + "sources/";
    private final List<String> destinations = new CopyOnWriteArrayList<>();
    private final Queue<Document> documents = new ConcurrentLinkedQueue<>();

    Folder(Instance node) {
        Site.ownerAt(node).put(sources, "text/turtle", "").expect(201);
        bindAgain(node);
    }

    /** Adds a binding, whose scan then has all the documents before it. */
    void bindAgain(Instance node) {
        String views = root + "views-" + destinations.size() + "/";
        Site.bind(node, sources, views);
        destinations.add(views);
    }

    Document add(String name) {
        Document document = new Document(sources + name);
        documents.add(document);
        return document;
    }

    String viewPathOf(Document document) {
        return document.path().replace(sources, destinations.get(0));
    }

    void assertNothingIsLost(Instance node) {
        Client owner = Site.ownerAt(node);
        assertThat(documents).anyMatch(Document::isStored);
        for (Document document : documents) {
            assertThat(document.read(owner, document.path()).status()).isIn(200, 404);
        }
    }

    /** The views that the sources call for, as they are now, by their paths. */
    Map<String, String> projections(Instance node) {
        Client owner = Site.ownerAt(node);
        Map<String, String> views = new TreeMap<>();
        for (Document document : documents) {
            Reply source = owner.get(document.path());
            if (source.status() != 404) {
                String view = document.viewOf(Document.versionIn(source.expect(200)));
                destinations.forEach(destination -> views.put(document.path().replace(sources, destination), view));
            }
        }
        return views;
    }

    /** From the database, because a read over HTTP would repair what it finds. */
    Map<String, String> storedViews(Connection database) throws SQLException {
        Map<String, String> views = new TreeMap<>();
        try (PreparedStatement query = database.prepareStatement(
                "SELECT path, content FROM resource WHERE kind = 'DERIVED_DOCUMENT' AND path LIKE ?")) {
            query.setString(1, root + "%");
            ResultSet rows = query.executeQuery();
            while (rows.next()) {
                views.put(rows.getString(1), new String(rows.getBytes(2), UTF_8));
            }
        }
        return views;
    }

    void awaitViews(Instance node, Postgres.Database database) throws SQLException {
        try (Connection connection = database.connect()) {
            eventually(() ->
                    assertThat(Jobs.waitingIn(connection)).as("the outbox").isEmpty());
            assertThat(storedViews(connection)).isNotEmpty().isEqualTo(projections(node));
        }
    }
}
