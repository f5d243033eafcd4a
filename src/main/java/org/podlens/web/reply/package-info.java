/**
 * Writes replies: JSON with a known length, and problem details for every failure.
 */
@NullMarked
package org.podlens.web.reply;

import org.jspecify.annotations.NullMarked;
