package org.podlens.storage;

import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.podlens.identity.Caller;

/** One transaction's changes to a pod whose lock is held. It keeps containers in step with their members. */
public final class PodWrite {

    private static final int MAX_VACANCY_LENGTH = 1000;

    private final EntityManager entities;
    private final PodRow pod;
    private final Chunks chunks;
    private final long now;
    private final Caller author;
    private final Map<ResourcePath, Optional<ResourceRow>> rows = new HashMap<>();
    private final Set<ResourcePath> changedContainers = new HashSet<>();
    private final List<Change> changes = new ArrayList<>();

    PodWrite(EntityManager entities, PodRow pod, long now, Caller author) {
        this.pod = pod;
        this.entities = entities;
        this.chunks = new Chunks(entities);
        this.now = now;
        this.author = author;
    }

    public Caller author() {
        return author;
    }

    public Pod pod() {
        return pod.toPod();
    }

    /** Makes every node drop what it has cached about access to this pod, once this write commits. */
    public void renewAccess() {
        pod.accessVersion = newToken();
    }

    /** Loads in one query what is about to be asked for path by path. */
    public void prefetch(Collection<ResourcePath> paths) {
        List<ResourcePath> unknown =
                paths.stream().filter(path -> !rows.containsKey(path)).toList();
        if (unknown.isEmpty()) {
            return;
        }
        unknown.forEach(path -> rows.put(path, Optional.empty()));
        entities.createQuery("SELECT r FROM ResourceRow r WHERE r.path IN :paths", ResourceRow.class)
                .setParameter("paths", unknown.stream().map(ResourcePath::value).toList())
                .getResultList()
                .forEach(row -> rows.put(ResourcePath.stored(row.path), Optional.of(row)));
    }

    public Optional<Entry> find(ResourcePath path) {
        return row(path).map(this::entry);
    }

    /** Whether anything lies in a container; {@code counting} says whether vacant places count. */
    public boolean hasMembers(ResourcePath container, Set<Kind> counting) {
        return !entities.createQuery(
                        "SELECT r.path FROM ResourceRow r WHERE r.parent = :parent AND r.kind IN :kinds", String.class)
                .setParameter("parent", container.value())
                .setParameter("kinds", counting)
                .setMaxResults(1)
                .getResultList()
                .isEmpty();
    }

    /** Creates or replaces what lies at a path, and creates its missing containers as ordinary ones. */
    public Entry save(ResourcePath path, Kind kind, Content content) {
        createParents(path, Kind.CONTAINER);
        return entry(store(path, kind, content));
    }

    /** Stores a derived document, and its missing containers as derived ones. An equal result changes nothing visible. */
    public void derive(ResourcePath path, Origin origin, Content content) {
        createParents(path, Kind.DERIVED_CONTAINER);
        ResourceRow row = row(path)
                .filter(old -> old.kind == Kind.DERIVED_DOCUMENT && old.etag.equals(content.etag()))
                .orElseGet(() -> store(path, Kind.DERIVED_DOCUMENT, content));
        setOrigin(row, origin, null);
    }

    /** Records that nothing can be derived from an origin, and why. */
    public void vacate(ResourcePath path, Origin origin, String reason) {
        String brief = reason.codePoints()
                .limit(MAX_VACANCY_LENGTH / 2)
                .map(c -> Character.isISOControl(c) ? ' ' : c)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
        setOrigin(store(path, Kind.VACANT, Content.NONE), origin, brief);
    }

    /** Removes what lies at a path, and all that lies under it. */
    public void remove(ResourcePath path) {
        Optional<ResourceRow> found = row(path);
        if (found.isEmpty()) {
            return;
        }
        ResourceRow row = found.get();
        if (path.isContainer()) {
            removeUnder(path);
        }
        dropChunks(row);
        entities.remove(row);
        entities.flush();
        rows.put(path, Optional.empty());
        report(path, row.kind, Kind.VACANT);
    }

    /** Removes an empty derived container, and leaves the vacant places that lie under it. */
    public void removeIfEmpty(ResourcePath container) {
        Optional<ResourceRow> found = row(container).filter(row -> row.kind == Kind.DERIVED_CONTAINER);
        if (found.isPresent() && !hasMembers(container, EnumSet.complementOf(EnumSet.of(Kind.VACANT)))) {
            entities.remove(found.get());
            entities.flush();
            rows.put(container, Optional.empty());
            report(container, Kind.DERIVED_CONTAINER, Kind.VACANT);
        }
    }

    List<Change> changes() {
        return List.copyOf(changes);
    }

    private void removeUnder(ResourcePath container) {
        String range = " FROM ResourceRow r WHERE r.path > :first AND r.path < :beyond";
        List<Object[]> members = entities.createQuery("SELECT r.path, r.kind, r.chunksId" + range, Object[].class)
                .setParameter("first", container.value())
                .setParameter("beyond", container.rangeEnd())
                .getResultList();
        for (Object[] member : members) {
            if (member[2] instanceof String chunksId) {
                chunks.delete(chunksId);
            }
            if (member[1] instanceof Kind kind && kind != Kind.VACANT) {
                changes.add(new Change(Change.Type.DELETED, ResourcePath.stored((String) member[0]), kind));
            }
        }
        if (!members.isEmpty()) {
            entities.createQuery("DELETE" + range)
                    .setParameter("first", container.value())
                    .setParameter("beyond", container.rangeEnd())
                    .executeUpdate();
        }
        rows.keySet().removeIf(container::covers);
    }

    private void createParents(ResourcePath path, Kind kind) {
        List<ResourcePath> lineage = path.lineage();
        int existing = 1;
        while (existing < lineage.size() && row(lineage.get(existing)).isEmpty()) {
            existing++;
        }
        for (int missing = existing - 1; missing > 0; missing--) {
            store(lineage.get(missing), kind, Content.NONE);
        }
    }

    private ResourceRow store(ResourcePath path, Kind kind, Content content) {
        Optional<ResourceRow> old = row(path);
        ResourceRow row = old.orElseGet(ResourceRow::new);
        Kind before = row.kind;
        dropChunks(row);
        boolean large = content.bytes().length > Chunks.LARGEST_IN_ROW;
        row.chunksId = large ? chunks.store(content.bytes()) : null;
        row.content = large ? null : content.bytes();
        row.size = content.bytes().length;
        row.contentType = content.type();
        row.kind = kind;
        stamp(row, path.isContainer() ? newToken() : content.etag());
        if (old.isEmpty()) {
            row.path = path.value();
            row.parent = path.parent().map(ResourcePath::value).orElse(null);
            row.creator = author.webId().orElse(null);
            entities.persist(row);
            rows.put(path, Optional.of(row));
        }
        report(path, before, kind);
        return row;
    }

    private void report(ResourcePath path, Kind before, Kind after) {
        if (before == Kind.VACANT && after == Kind.VACANT) {
            return;
        }
        Change.Type type = before == Kind.VACANT
                ? Change.Type.CREATED
                : after == Kind.VACANT ? Change.Type.DELETED : Change.Type.UPDATED;
        changes.add(new Change(type, path, type == Change.Type.DELETED ? before : after));
        if (path.isContainer()) {
            changedContainers.add(path);
        }
        if (type != Change.Type.UPDATED) {
            path.parent().filter(changedContainers::add).ifPresent(this::membersChanged);
        }
    }

    private void membersChanged(ResourcePath container) {
        row(container).ifPresent(row -> stamp(row, newToken()));
    }

    private void stamp(ResourceRow row, String etag) {
        row.etag = etag;
        row.modified = Math.max(now, row.modified + 1);
    }

    private void dropChunks(ResourceRow row) {
        if (row.chunksId != null) {
            chunks.delete(row.chunksId);
        }
    }

    private Optional<ResourceRow> row(ResourcePath path) {
        return rows.computeIfAbsent(path, key -> Optional.ofNullable(entities.find(ResourceRow.class, key.value())));
    }

    private Entry entry(ResourceRow row) {
        Optional<ResourceRow> origin =
                row.originPath == null ? Optional.empty() : row(ResourcePath.stored(row.originPath));
        return new Entry(row, origin.map(found -> found.etag).orElse(null));
    }

    private static void setOrigin(ResourceRow row, Origin origin, @Nullable String vacancy) {
        row.originPath = origin.path().value();
        row.originEtag = origin.etag();
        row.originTerms = origin.terms();
        row.vacancy = vacancy;
    }

    private static String newToken() {
        return UUID.randomUUID().toString().replace("-", "");
    }
}
