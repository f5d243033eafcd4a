/**
 * Brings the database's schema up to date before anything uses it.
 * The SQL lies in {@code db/migration}, and one text serves both H2 and PostgreSQL.
 */
@NullMarked
package org.podlens.database;

import org.jspecify.annotations.NullMarked;
