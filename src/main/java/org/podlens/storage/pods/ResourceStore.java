package org.podlens.storage.pods;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.podlens.platform.database.Sql;
import org.podlens.platform.encryption.PodKeys;
import org.podlens.platform.memory.MemoryBudget;
import org.podlens.platform.refusal.Refusal;
import org.podlens.storage.Content;
import org.podlens.storage.Kind;
import org.podlens.storage.ResourcePath;

/** Reads what is stored. It checks no access, and does not ask whether a derived document is current. */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class ResourceStore {

    /** The origin's version and the pod's access version come in the same statement, so all belong to one moment. */
    private static final String ENTRIES = "SELECT " + ResourceTable.COLUMNS
            + ", o.etag, (SELECT access_version FROM pod WHERE name = ? AND erased IS NULL)"
            + " FROM resource r LEFT JOIN resource o ON o.path = r.origin_path WHERE ";

    private static final String AT_PATH = ENTRIES + "r.path = ?";
    private static final Sql.Reader<Entry> ENTRY = row -> new Entry(
            ResourceTable.read(row),
            row.getString(ResourceTable.COLUMN_COUNT + 1),
            row.getString(ResourceTable.COLUMN_COUNT + 2));

    private static final int CHUNKS_PER_QUERY = 32;

    @Inject
    Sql sql;

    @Inject
    PodKeys keys;

    @Inject
    MemoryBudget memory;

    public Optional<Entry> find(ResourcePath path) {
        return find(path, Sql.Clause.NONE);
    }

    /** Empty also unless the clause holds at that same moment. */
    public Optional<Entry> find(ResourcePath path, Sql.Clause provided) {
        List<Object> values = new ArrayList<>(List.of(path.pod(), path.value()));
        values.addAll(provided.values());
        List<Entry> found =
                sql.query(provided.text().isEmpty() ? AT_PATH : AT_PATH + provided.text(), ENTRY, values.toArray());
        return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
    }

    public List<Entry> findAll(Collection<ResourcePath> paths) {
        return where("r.path = ANY(?)", paths);
    }

    /** Those whose content is kept apart from the entry. */
    public List<Entry> findLarge(Collection<ResourcePath> paths) {
        return where("r.path = ANY(?) AND r.chunks_id IS NOT NULL", paths);
    }

    /** The content of that very version, in memory. Large content counts against the memory budget. */
    public byte[] contentOf(Entry entry) {
        ResourceRow row = entry.row();
        if (row.chunksId == null) {
            byte[] stored = row.content == null ? Content.NONE.bytes() : row.content;
            return row.encrypted
                    ? keys.decrypt(entry.path().pod(), ResourceRow.placeOfContent(row.path), stored)
                    : stored;
        }
        memory.reserve(row.size);
        ByteBuffer content = ByteBuffer.allocate(row.size);
        for (int first = 0; content.hasRemaining(); first += CHUNKS_PER_QUERY) {
            chunks(entry.path(), row.chunksId, first, CHUNKS_PER_QUERY).forEach(content::put);
        }
        return content.array();
    }

    public Loaded load(Entry entry) {
        return new Loaded(entry, contentOf(entry));
    }

    /** Up to {@code most} chunks, from the index {@code first}. Content that has been dropped is refused. */
    public List<byte[]> chunks(ResourcePath path, String chunksId, int first, int most) {
        List<byte[]> chunks = new Chunks(sql).read(path, chunksId, first, most, keys);
        if (chunks.isEmpty()) {
            throw new Refusal(Refusal.Reason.UNAVAILABLE, "The resource was replaced while it was read; try again");
        }
        return chunks;
    }

    public List<ResourcePath> membersOf(ResourcePath container) {
        return sql
                .query(
                        "SELECT path FROM resource WHERE parent = ? AND kind <> 'VACANT'",
                        row -> row.getString(1),
                        container.value())
                .stream()
                .sorted()
                .map(ResourcePath::stored)
                .toList();
    }

    /** The members with their figures, all of one moment, in the order of their paths. */
    public List<Member> describedMembersOf(ResourcePath container) {
        List<Member> members = new ArrayList<>(sql.query(
                "SELECT r.path, r.kind, r.content_type, r.content_size, r.modified, r.creator, r.origin_terms,"
                        + " CASE WHEN r.origin_path IS NULL THEN FALSE"
                        + " ELSE r.origin_etag = (SELECT o.etag FROM resource o WHERE o.path = r.origin_path) END"
                        + " FROM resource r WHERE r.parent = ? AND r.kind <> 'VACANT'",
                row -> new Member(
                        ResourcePath.stored(row.getString(1)),
                        Kind.valueOf(row.getString(2)),
                        row.getString(3),
                        row.getInt(4),
                        Math.floorDiv(row.getLong(5), 1000),
                        Optional.ofNullable(row.getString(6)),
                        Optional.ofNullable(row.getString(7)),
                        row.getBoolean(8)),
                container.value()));
        members.sort(Comparator.comparing(Member::path));
        return members;
    }

    /**
     * The next documents that clients wrote under a container, at any depth, in the order of their paths. The list ends
     * at {@code most} documents, or with the one that takes their size past {@code mostBytes}.
     */
    public List<ResourcePath> documentsUnder(ResourcePath container, ResourcePath after, int most, long mostBytes) {
        record Document(ResourcePath path, int size) {}
        List<Document> rows = sql.query(
                "SELECT path, content_size FROM resource WHERE path > ? AND path < ? AND kind = 'DOCUMENT' ORDER BY path LIMIT ?",
                row -> new Document(ResourcePath.stored(row.getString(1)), row.getInt(2)),
                after.value(),
                container.rangeEnd(),
                most);
        List<ResourcePath> documents = new ArrayList<>();
        long bytes = 0;
        for (int i = 0; i < rows.size() && bytes <= mostBytes; i++) {
            documents.add(rows.get(i).path());
            bytes += rows.get(i).size();
        }
        return documents;
    }

    /** The next paths under a container, at any depth, from {@code first} on. Vacant places are among them. */
    public List<ResourcePath> pathsUnder(ResourcePath container, String first, int most) {
        return sql.query(
                "SELECT path FROM resource WHERE path >= ? AND path < ? ORDER BY path LIMIT ?",
                row -> ResourcePath.stored(row.getString(1)),
                first,
                container.rangeEnd(),
                most);
    }

    private List<Entry> where(String condition, Collection<ResourcePath> paths) {
        List<Entry> entries = new ArrayList<>();
        paths.stream()
                .collect(Collectors.groupingBy(ResourcePath::pod))
                .forEach((pod, inPod) ->
                        entries.addAll(sql.query(ENTRIES + condition, ENTRY, pod, ResourcePath.anyOf(inPod))));
        return entries;
    }
}
