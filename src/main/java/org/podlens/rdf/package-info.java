/**
 * Reads, writes and patches RDF, with Apache Jena and Titanium.
 * Nothing here fetches anything, and all of it ends by a deadline.
 */
@NullMarked
package org.podlens.rdf;

import org.jspecify.annotations.NullMarked;
