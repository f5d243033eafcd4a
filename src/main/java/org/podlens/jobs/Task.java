package org.podlens.jobs;

/**
 * What is to be done. The kind picks the {@link JobHandler}; tasks of one kind and subject may be run together; the
 * argument is the handler's own.
 */
public record Task(Lane lane, String kind, String subject, String argument) {}
