/**
 * JSON in and JSON out: a language-neutral plan, and the executor that runs it over Jackson's token
 * stream. Plain Java, with no knowledge of the rest of the server.
 */
@NullMarked
package org.podlens.projection;

import org.jspecify.annotations.NullMarked;
