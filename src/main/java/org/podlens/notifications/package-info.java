/** Tells subscribers of changes, over WebSockets and by webhooks. Each is told only what it may read at that moment. */
@NullMarked
package org.podlens.notifications;

import org.jspecify.annotations.NullMarked;
