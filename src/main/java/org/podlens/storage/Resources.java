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
import org.podlens.memory.MemoryBudget;

/** Reads what is stored. It checks no access, and does not ask whether a derived document is current. */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class Resources {

    /** The origin's version comes in the same statement, so the two belong to one moment. */
    static final String WITH_ORIGIN =
            "SELECT r, o.etag FROM ResourceRow r LEFT JOIN ResourceRow o ON o.path = r.originPath WHERE ";

    @PersistenceContext
    EntityManager entities;

    @Inject
    MemoryBudget memory;

    public Optional<Entry> find(ResourcePath path) {
        return entities
                .createQuery(WITH_ORIGIN + "r.path = :path", Object[].class)
                .setParameter("path", path.value())
                .getResultList()
                .stream()
                .findFirst()
                .map(found -> new Entry((ResourceRow) found[0], (String) found[1]));
    }

    public List<Entry> findAll(List<ResourcePath> paths) {
        return paths.isEmpty()
                ? List.of()
                : entities
                        .createQuery(WITH_ORIGIN + "r.path IN :paths", Object[].class)
                        .setParameter(
                                "paths", paths.stream().map(ResourcePath::value).toList())
                        .getResultList()
                        .stream()
                        .map(found -> new Entry((ResourceRow) found[0], (String) found[1]))
                        .toList();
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
        return entities
                .createQuery(
                        "SELECT r.path FROM ResourceRow r WHERE r.parent = :parent AND r.kind <> :vacant", String.class)
                .setParameter("parent", container.value())
                .setParameter("vacant", Kind.VACANT)
                .getResultList()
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
