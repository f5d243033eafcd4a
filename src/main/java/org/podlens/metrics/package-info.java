/**
 * What a node measures about itself, in Prometheus's data model.
 */
@NullMarked
package org.podlens.metrics;

import org.jspecify.annotations.NullMarked;
