/**
 * The documents from which clients learn where the services are.
 * They are public, and depend on nothing that is stored.
 */
@NullMarked
package org.podlens.web.discovery;

import org.jspecify.annotations.NullMarked;
