package org.podlens.storage;

/** The event before a client's deletion, under the pod's lock. An observer vetoes it by throwing a refusal. */
public record Deleting(PodWrite write, ResourcePath path) {}
