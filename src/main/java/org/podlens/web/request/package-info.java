/**
 * Reads requests: bodies within their limits, JSON fields with their violations, and preconditions.
 */
@NullMarked
package org.podlens.web.request;

import org.jspecify.annotations.NullMarked;
