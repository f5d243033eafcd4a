/** The audit trail over HTTP, and the watch on refusals. */
@NullMarked
package org.podlens.web.audit;

import org.jspecify.annotations.NullMarked;
