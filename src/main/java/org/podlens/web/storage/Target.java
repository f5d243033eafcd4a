package org.podlens.web.storage;

import java.util.Set;
import org.podlens.access.Mode;
import org.podlens.identity.Caller;
import org.podlens.storage.ResourcePath;

/** The path of a request, who asks, and all that they may do there. */
record Target(ResourcePath path, Caller caller, Set<Mode> modes) {}
