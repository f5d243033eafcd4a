package org.podlens.storage;

import org.podlens.identity.Caller;

/**
 * The event before a client creates something, under the pod's lock. {@code container} is the nearest one that exists,
 * which gains a member. An observer vetoes it by throwing a refusal.
 */
public record Adding(Pod pod, Caller author, ResourcePath path, ResourcePath container) {}
