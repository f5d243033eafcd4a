package org.podlens.jobs;

/** A stored task. */
public record Job(String id, Task task, int failures) {}
