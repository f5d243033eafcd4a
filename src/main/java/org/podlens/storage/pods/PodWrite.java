package org.podlens.storage.pods;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.podlens.identity.Caller;
import org.podlens.jobs.Task;
import org.podlens.platform.database.Sql;
import org.podlens.platform.encryption.Encrypter;
import org.podlens.storage.Change;
import org.podlens.storage.Content;
import org.podlens.storage.Kind;
import org.podlens.storage.Origin;
import org.podlens.storage.Pod;
import org.podlens.storage.ResourcePath;

/** One author's changes to a pod whose lock is held. It keeps containers in step with their members. */
public final class PodWrite {

    private static final int MAX_VACANCY_LENGTH = 1000;

    /** What a resource counts for besides its content, so that empty ones fill a pod too. */
    private static final int ROW_SIZE = 256;

    private final PodTable pods;
    private final ResourceTable rows;
    private final Chunks chunks;
    private final Supplier<Encrypter> podKey;
    private final long now;
    private final long sizeAtLock;
    private final long sizeAtFirst;
    private final Caller author;

    private final Set<ResourcePath> changedContainers = new HashSet<>();
    private final List<Change> changes = new ArrayList<>();
    private final List<Task> jobs = new ArrayList<>();

    private Pod pod;

    private long size;
    private @Nullable Encrypter encrypter;

    PodWrite(Sql sql, Supplier<Encrypter> podKey, Pod pod, long size, long now, Caller author) {
        this.size = size;
        this.sizeAtLock = size;
        this.sizeAtFirst = size;
        this.pod = pod;
        this.pods = new PodTable(sql);
        this.rows = new ResourceTable(sql);
        this.chunks = new Chunks(sql);
        this.podKey = podKey;
        this.now = now;
        this.author = author;
    }

    /** The next write of the same transaction, which sees all that the one before has changed. */
    PodWrite(PodWrite before, Caller author) {
        this.size = before.size;
        this.sizeAtLock = before.sizeAtLock;
        this.sizeAtFirst = before.size;
        this.pod = before.pod;
        this.pods = before.pods;
        this.rows = before.rows;
        this.chunks = before.chunks;
        this.podKey = before.podKey;
        this.encrypter = before.encrypter;
        this.now = before.now;
        this.author = author;
    }

    public static boolean fitsInRow(long contentSize) {
        return contentSize <= Chunks.LARGEST_IN_ROW;
    }

    public Caller author() {
        return author;
    }

    public Pod pod() {
        return pod;
    }

    /** The bytes that the pod's resources take, views among them, after the changes so far. */
    public long size() {
        return size;
    }

    public boolean hasGrown() {
        return size > sizeAtFirst;
    }

    public List<Change> changes() {
        return List.copyOf(changes);
    }

    /** Adds jobs that commit with the write. */
    public void addJobs(List<Task> tasks) {
        jobs.addAll(tasks);
    }

    /** Makes every node drop what it has cached about access to this pod, once this write commits. */
    public void renewAccess() {
        pod = new Pod(pod.name(), pod.owner(), newToken());
        pods.storeAccessVersion(pod);
    }

    /** Loads in one query what is about to be asked for path by path. */
    public void prefetch(Collection<ResourcePath> paths) {
        rows.prefetch(paths);
    }

    public Optional<Entry> find(ResourcePath path) {
        return row(path).map(this::entry);
    }

    /** Whether a container has a member of one of these kinds. */
    public boolean hasMembers(ResourcePath container, Set<Kind> counting) {
        return !rows.query(
                        "SELECT path FROM resource WHERE parent = ? AND kind = ANY(?) LIMIT 1",
                        row -> row.getString(1),
                        container.value(),
                        Sql.anyOf(counting.stream().map(Kind::name).toList()))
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
        setOrigin(
                store(path, Kind.VACANT, Content.NONE),
                origin,
                encrypter().text(ResourceRow.placeOfVacancy(path.value()), brief));
    }

    /** Puts all that is derived at a path, or under it, behind its origin, with these terms in place of its own. */
    public void outdate(ResourcePath path, String terms) {
        rows.outdate(path, terms);
    }

    /** Removes what lies at a path, and all that lies under it. */
    public void remove(ResourcePath path) {
        Optional<ResourceRow> found = row(path);
        if (found.isEmpty()) {
            return;
        }
        ResourceRow row = found.get();
        if (path.isContainer()) {
            releaseUnder(path);
        }
        release(row.size, row.chunksId);
        rows.remove(path);
        report(path, row.kind, Kind.VACANT);
    }

    /** Removes an empty derived container, and leaves the vacant places that lie under it. */
    public void removeIfEmpty(ResourcePath container) {
        Optional<ResourceRow> found = row(container).filter(row -> row.kind == Kind.DERIVED_CONTAINER);
        if (found.isPresent() && !hasMembers(container, EnumSet.complementOf(EnumSet.of(Kind.VACANT)))) {
            release(found.get().size, null);
            rows.removeAlone(container);
            report(container, Kind.DERIVED_CONTAINER, Kind.VACANT);
        }
    }

    List<Task> jobs() {
        return jobs;
    }

    /** Sends to the database what this write, and those before it in the transaction, still have in memory. */
    void flush() {
        rows.flush();
        if (size != sizeAtLock) {
            pods.addToSize(pod, size - sizeAtLock);
        }
    }

    private void releaseUnder(ResourcePath container) {
        record Member(
                String path, Kind kind, int size, @Nullable String chunksId) {}
        for (Member member : rows.query(
                "SELECT path, kind, content_size, chunks_id FROM resource WHERE path > ? AND path < ?",
                row -> new Member(row.getString(1), Kind.valueOf(row.getString(2)), row.getInt(3), row.getString(4)),
                container.value(),
                container.rangeEnd())) {
            release(member.size(), member.chunksId());
            if (member.kind() != Kind.VACANT) {
                changes.add(new Change(Change.Type.DELETED, ResourcePath.stored(member.path()), member.kind()));
            }
        }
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
        old.ifPresent(replaced -> release(replaced.size, replaced.chunksId));
        size += ROW_SIZE + content.bytes().length;
        boolean large = !fitsInRow(content.bytes().length);
        row.chunksId = large ? chunks.store(path, content.bytes(), encrypter()) : null;
        row.content = large ? null : encrypter().bytes(ResourceRow.placeOfContent(path.value()), content.bytes());
        row.vacancy = null;
        row.encrypted = encrypter().encrypts();
        row.size = content.bytes().length;
        row.contentType = content.type();
        row.kind = kind;

        if (old.isEmpty()) {
            row.path = path.value();
            row.parent = path.parent().map(ResourcePath::value).orElse(null);
            row.creator = author.webId().orElse(null);
            rows.add(row);
        }
        stamp(row, path.isContainer() ? newToken() : content.etag());
        report(path, before, kind);
        return row;
    }

    private Encrypter encrypter() {
        if (encrypter == null) {
            encrypter = podKey.get();
        }
        return encrypter;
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
        rows.touch(row);
    }

    private void release(int contentSize, @Nullable String chunksId) {
        size -= ROW_SIZE + contentSize;
        if (chunksId != null) {
            chunks.retire(chunksId, pod.name(), now);
        }
    }

    private Optional<ResourceRow> row(ResourcePath path) {
        return rows.get(path);
    }

    private Entry entry(ResourceRow row) {
        Optional<ResourceRow> origin =
                row.originPath == null ? Optional.empty() : row(ResourcePath.stored(row.originPath));
        return new Entry(row, origin.map(found -> found.etag).orElse(null), pod.accessVersion());
    }

    private void setOrigin(ResourceRow row, Origin origin, @Nullable String vacancy) {
        row.originPath = origin.path().value();
        row.originEtag = origin.etag();
        row.originTerms = origin.terms();
        row.vacancy = vacancy;
        rows.touch(row);
    }

    static String newToken() {
        return UUID.randomUUID().toString().replace("-", "");
    }
}
