/**
 * Stored documents and containers as RDF: checks, conversions, listings and patches.
 * It checks no access.
 */
@NullMarked
package org.podlens.ldp;

import org.jspecify.annotations.NullMarked;
