/**
 * Compiles a GraphQL schema and query to a plan. graphql-java parses and validates, behind guards
 * that keep its work small; it never sees a source.
 */
@NullMarked
package org.podlens.projection.graphql;

import org.jspecify.annotations.NullMarked;
