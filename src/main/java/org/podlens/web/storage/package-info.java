/**
 * The resources of the pods, views among them, at their own URLs.
 */
@NullMarked
package org.podlens.web.storage;

import org.jspecify.annotations.NullMarked;
