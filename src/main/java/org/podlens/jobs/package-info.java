/**
 * Work that follows a write. A job commits with its write, JMS carries its id, and a sweep sends again what is overdue.
 */
@NullMarked
package org.podlens.jobs;

import org.jspecify.annotations.NullMarked;
