/** Compiles OADA's view language to a plan. */
@NullMarked
package org.podlens.projection.oada;

import org.jspecify.annotations.NullMarked;
