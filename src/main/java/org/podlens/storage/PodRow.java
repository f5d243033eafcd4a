package org.podlens.storage;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "pod")
public class PodRow {

    @Id
    String name = "";

    String owner = "";
    long created;

    Pod toPod() {
        return new Pod(name, owner);
    }
}
