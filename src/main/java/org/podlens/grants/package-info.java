/**
 * Access requests, grants and denials: issuing, finding, verifying and revoking them.
 * The stored record is the authority; a presented credential only points at it.
 */
@NullMarked
package org.podlens.grants;

import org.jspecify.annotations.NullMarked;
