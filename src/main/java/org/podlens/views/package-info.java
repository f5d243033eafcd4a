/**
 * The life cycle of views: the registry of definitions, the bindings, and keeping each view equal to its source's projection.
 */
@NullMarked
package org.podlens.views;

import org.jspecify.annotations.NullMarked;
