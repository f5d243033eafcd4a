package org.podlens.storage;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What lay at a path at one moment. Small content comes with it; {@link Resources#contentOf} gets any content. */
public final class Entry {

    private final ResourceRow row;
    private final @Nullable String originEtagNow;

    Entry(ResourceRow row, @Nullable String originEtagNow) {
        this.row = row.copy();
        this.originEtagNow = originEtagNow;
    }

    public ResourcePath path() {
        return ResourcePath.stored(row.path);
    }

    public Kind kind() {
        return row.kind;
    }

    public String contentType() {
        return row.contentType;
    }

    public int size() {
        return row.size;
    }

    /** For a document, a digest of its content. For a container, a token that changes with its members. */
    public String etag() {
        return row.etag;
    }

    /** Rises with each change that a reader can see, and with no other. */
    public Instant modified() {
        return Instant.ofEpochMilli(row.modified);
    }

    public Optional<String> creator() {
        return Optional.ofNullable(row.creator);
    }

    /** Whether the content is kept apart from the entry, and so costs more to get. */
    public boolean isLarge() {
        return row.chunksId != null;
    }

    /** Whether this was made under the given terms, from the version that its origin had when this entry was read. */
    public boolean isCurrent(String terms) {
        return originEtagNow != null && originEtagNow.equals(row.originEtag) && terms.equals(row.originTerms);
    }

    ResourceRow row() {
        return row;
    }
}
