package org.podlens.access;

import org.podlens.identity.Caller;
import org.podlens.storage.Pod;
import org.podlens.storage.ResourcePath;

/** The event of a stored or removed access control resource, in the transaction of the change. */
public record PoliciesChanged(Pod pod, Caller author, ResourcePath path, boolean removed) {}
