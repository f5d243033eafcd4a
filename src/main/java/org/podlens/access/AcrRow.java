package org.podlens.access;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "acr")
public class AcrRow {
    @Id
    String path = "";

    long modified;

    byte[] turtle = {};
}
