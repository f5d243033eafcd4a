/**
 * The routes of access control resources.
 * Each lies at its resource's path, under /acr.
 */
@NullMarked
package org.podlens.web.access;

import org.jspecify.annotations.NullMarked;
