/** The routes of WebSocket channels and of webhooks. */
@NullMarked
package org.podlens.web.notifications;

import org.jspecify.annotations.NullMarked;
