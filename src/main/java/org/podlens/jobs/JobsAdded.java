package org.podlens.jobs;

import java.util.List;

/** The event of new jobs in the outbox. */
public record JobsAdded(List<Job> jobs) {}
