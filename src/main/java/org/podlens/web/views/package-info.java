/**
 * The Data Views API: the registry, bindings, preview and status.
 */
@NullMarked
package org.podlens.web.views;

import org.jspecify.annotations.NullMarked;
