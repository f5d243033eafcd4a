/**
 * Asking for a pod, and finding one's pods.
 */
@NullMarked
package org.podlens.web.provision;

import org.jspecify.annotations.NullMarked;
