package org.podlens.storage;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.podlens.database.Lookup;
import org.podlens.database.Statements;
import org.podlens.memory.MemoryBudget;

/** Reads what is stored. It checks no access, and does not ask whether a derived document is current. */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class Resources {

    /** The origin's version comes in the same statement, so the two belong to one moment. */
    private static final String WITH_ORIGIN = "SELECT " + ResourceTable.COLUMNS
            + ", o.etag FROM resource r LEFT JOIN resource o ON o.path = r.origin_path WHERE ";

    private static final Statements.Reader<Entry> ENTRY =
            row -> new Entry(ResourceTable.read(row), row.getString(ResourceTable.COLUMN_COUNT + 1));

    @Inject
    Lookup lookup;

    @PersistenceContext
    EntityManager entities;

    @Inject
    MemoryBudget memory;

    public Optional<Entry> find(ResourcePath path) {
        return lookup.all(WITH_ORIGIN + "r.path = ?", ENTRY, path.value()).stream()
                .findFirst();
    }

    public List<Entry> findAll(List<ResourcePath> paths) {
        return paths.isEmpty()
                ? List.of()
                : lookup.all(WITH_ORIGIN + "r.path = ANY(?)", ENTRY, ResourcePath.anyOf(paths));
    }

    /** Empty if the content is large and a write has replaced it since the entry was read: read the entry again. */
    public Optional<byte[]> contentOf(Entry entry) {
        ResourceRow row = entry.row();
        if (row.chunksId == null) {
            return Optional.of(row.content == null ? Content.NONE.bytes() : row.content);
        }
        memory.reserve(row.size);
        return new Chunks(entities).load(row.chunksId, row.size);
    }

    public List<ResourcePath> membersOf(ResourcePath container) {
        return lookup
                .all(
                        "SELECT path FROM resource WHERE parent = ? AND kind <> 'VACANT'",
                        row -> row.getString(1),
                        container.value())
                .stream()
                .sorted()
                .map(ResourcePath::stored)
                .toList();
    }

    /**
     * The next documents that clients wrote under a container, at any depth, in the order of their paths. The list ends
     * at {@code most} documents, or with the one that takes their size past {@code mostBytes}.
     */
    public List<ResourcePath> documentsUnder(ResourcePath container, ResourcePath after, int most, long mostBytes) {
        List<Object[]> rows = entities.createQuery(
                        "SELECT r.path, r.size FROM ResourceRow r WHERE r.path > :after AND r.path < :beyond"
                                + " AND r.kind = :kind ORDER BY r.path",
                        Object[].class)
                .setParameter("after", after.value())
                .setParameter("beyond", container.rangeEnd())
                .setParameter("kind", Kind.DOCUMENT)
                .setMaxResults(most)
                .getResultList();
        List<ResourcePath> documents = new ArrayList<>();
        long bytes = 0;
        for (int i = 0; i < rows.size() && bytes <= mostBytes; i++) {
            documents.add(ResourcePath.stored((String) rows.get(i)[0]));
            bytes += (Integer) rows.get(i)[1];
        }
        return documents;
    }
}
