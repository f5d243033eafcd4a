package org.podlens.jobs;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "job")
public class JobRow {

    @Id
    String id = "";

    @Enumerated(EnumType.STRING)
    Lane lane = Lane.LIVE;

    String kind = "";
    String subject = "";
    String argument = "";
    long created;
    long due;
    int failures;

    @Nullable
    String fault;

    Job toJob() {
        return new Job(id, new Task(lane, kind, subject, argument), failures);
    }
}
