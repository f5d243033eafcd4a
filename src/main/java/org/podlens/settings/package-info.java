/**
 * Every setting of the server, read through MicroProfile Config each time that it is needed.
 */
@NullMarked
package org.podlens.settings;

import org.jspecify.annotations.NullMarked;
