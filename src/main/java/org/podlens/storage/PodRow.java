package org.podlens.storage;

import jakarta.persistence.Column;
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

    @Column(name = "access_version")
    String accessVersion = "";

    Pod toPod() {
        return new Pod(name, owner, accessVersion);
    }
}
