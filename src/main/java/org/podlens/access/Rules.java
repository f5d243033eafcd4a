package org.podlens.access;

import java.util.List;

/** A compiled access control resource: the policies for its resource, and those for all that lies under it. */
record Rules(List<Policy> own, List<Policy> members) {}
