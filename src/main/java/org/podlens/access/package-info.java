/**
 * Decides whether a caller may do something at a path, and answers alike whether or not anything lies there.
 */
@NullMarked
package org.podlens.access;

import org.jspecify.annotations.NullMarked;
