/**
 * What an operator watches: health checks, and who counts as an operator.
 */
@NullMarked
package org.podlens.operations;

import org.jspecify.annotations.NullMarked;
