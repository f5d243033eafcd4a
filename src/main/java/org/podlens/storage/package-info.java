/**
 * Pods, containers and resources. All writes to one pod take turns, and each reports what it changed.
 */
@NullMarked
package org.podlens.storage;

import org.jspecify.annotations.NullMarked;
