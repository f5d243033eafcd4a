package org.podlens.storage.pods;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.podlens.storage.Kind;
import org.podlens.storage.Origin;
import org.podlens.storage.Pod;
import org.podlens.storage.ResourcePath;

/** What lay at a path at one moment. Small content comes with it; {@link ResourceStore#contentOf} gets any content. */
public final class Entry {

    private final ResourceRow row;
    private final @Nullable String originEtagNow;

    private final @Nullable String accessVersion;

    Entry(ResourceRow row, @Nullable String originEtagNow, @Nullable String accessVersion) {
        this.accessVersion = accessVersion;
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

    /** Whether the pod's policies were still those of this version when the entry was read. */
    public boolean isOfAccessVersion(Pod pod) {
        return pod.accessVersion().equals(accessVersion);
    }

    /** What a derived entry was made from, if that is the version that its origin had when this entry was read. */
    public Optional<Origin> currentOrigin() {
        return originEtagNow != null
                        && originEtagNow.equals(row.originEtag)
                        && row.originPath != null
                        && row.originTerms != null
                ? Optional.of(new Origin(ResourcePath.stored(row.originPath), originEtagNow, row.originTerms))
                : Optional.empty();
    }

    /** The terms under which a derived entry was made, from whatever version of its origin. */
    public Optional<String> terms() {
        return Optional.ofNullable(row.originTerms);
    }

    /** The content, if it came with the entry and needs no decrypting. */
    public Optional<byte[]> contentAtHand() {
        return row.encrypted ? Optional.empty() : Optional.ofNullable(row.content);
    }

    ResourceRow row() {
        return row;
    }
}
