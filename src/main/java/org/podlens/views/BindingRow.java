package org.podlens.views;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.podlens.storage.ResourcePath;

@Entity
@Table(name = "view_binding")
public class BindingRow extends SelectionColumns {

    @Id
    String id = "";

    String pod = "";
    String source = "";
    String destination = "";

    @Column(name = "definition_id")
    String definitionId = "";

    @Column(name = "definition_name")
    String definitionName = "";

    Binding toBinding() {
        return new Binding(
                id,
                ResourcePath.stored(source),
                ResourcePath.stored(destination),
                definitionId,
                definitionName,
                selection());
    }
}
