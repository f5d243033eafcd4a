/**
 * The HTTP face of the server: JAX-RS resources by feature. No other package knows HTTP.
 */
@NullMarked
package org.podlens.web;

import org.jspecify.annotations.NullMarked;
