package org.podlens.storage;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.sql.ResultSet;
import java.sql.SQLException;

@Entity
@Table(name = "pod")
public class PodRow {

    @Id
    String name = "";

    String owner = "";
    long created;

    @Column(name = "access_version")
    String accessVersion = "";

    static Pod read(ResultSet row) throws SQLException {
        return new Pod(row.getString(1), row.getString(2), row.getString(3));
    }

    Pod toPod() {
        return new Pod(name, owner, accessVersion);
    }
}
