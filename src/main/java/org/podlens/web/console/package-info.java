/** Serves the console's files, and tells it where to sign in. */
@NullMarked
package org.podlens.web.console;

import org.jspecify.annotations.NullMarked;
