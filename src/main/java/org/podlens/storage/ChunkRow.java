package org.podlens.storage;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "chunk")
public class ChunkRow {

    @Id
    String id = "";

    byte[] content = {};
}
