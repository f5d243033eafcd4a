/** Small writes that wait for one pod, and share a transaction. */
@NullMarked
package org.podlens.storage.groups;

import org.jspecify.annotations.NullMarked;
