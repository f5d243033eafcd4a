package org.podlens.storage;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "resource")
public class ResourceRow {

    @Id
    String path = "";

    @Nullable
    String parent;

    @Enumerated(EnumType.STRING)
    Kind kind = Kind.VACANT;

    @Nullable
    String creator;

    long modified;
    String etag = "";

    @Column(name = "content_type")
    String contentType = "";

    @Column(name = "content_size")
    int size;

    byte @Nullable [] content;

    @Column(name = "chunks_id")
    @Nullable
    String chunksId;

    @Column(name = "origin_path")
    @Nullable
    String originPath;

    @Column(name = "origin_etag")
    @Nullable
    String originEtag;

    @Column(name = "origin_terms")
    @Nullable
    String originTerms;

    @Nullable
    String vacancy;

    ResourceRow copy() {
        ResourceRow copy = new ResourceRow();
        copy.path = path;
        copy.parent = parent;
        copy.kind = kind;
        copy.creator = creator;
        copy.modified = modified;
        copy.etag = etag;
        copy.contentType = contentType;
        copy.size = size;
        copy.content = content;
        copy.chunksId = chunksId;
        copy.originPath = originPath;
        copy.originEtag = originEtag;
        copy.originTerms = originTerms;
        copy.vacancy = vacancy;
        return copy;
    }
}
