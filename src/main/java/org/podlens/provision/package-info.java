/**
 * Gives pods to the agents who ask for one.
 */
@NullMarked
package org.podlens.provision;

import org.jspecify.annotations.NullMarked;
