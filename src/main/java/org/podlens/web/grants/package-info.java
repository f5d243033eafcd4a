/**
 * The routes of access credentials, and their wire formats.
 * They are those of Inrupt's access grant service.
 */
@NullMarked
package org.podlens.web.grants;

import org.jspecify.annotations.NullMarked;
