package org.podlens.storage;

import java.util.List;
import org.podlens.identity.Caller;

/** The event of a write. Observers run in its transaction and under its pod's lock, so what they store commits with it. */
public record Written(Pod pod, Caller author, List<Change> changes) {}
