/**
 * Identity over HTTP: the filter that names each request's caller, the 401 challenge, and the demo provider's routes.
 */
@NullMarked
package org.podlens.web.identity;

import org.jspecify.annotations.NullMarked;
