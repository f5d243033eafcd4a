package org.podlens.views;

import jakarta.persistence.Column;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.MappedSuperclass;
import org.jspecify.annotations.Nullable;

/** How a selection is stored, in the registry and in each binding's copy. */
@MappedSuperclass
public abstract class SelectionColumns {

    @Enumerated(EnumType.STRING)
    Language language = Language.GRAPHQL;

    @Column(name = "schema_text")
    @Nullable
    String schemaText;

    @Column(name = "query_text")
    String queryText = "";

    Selection selection() {
        return new Selection(language, schemaText, queryText);
    }

    void select(Selection selection) {
        language = selection.language();
        schemaText = selection.schema();
        queryText = selection.query();
    }
}
