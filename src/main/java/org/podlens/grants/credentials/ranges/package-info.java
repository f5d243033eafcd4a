/** Cuts an agent's credentials into ranges and tells which have changed, so that a search need not count them all again. */
@NullMarked
package org.podlens.grants.credentials.ranges;

import org.jspecify.annotations.NullMarked;
