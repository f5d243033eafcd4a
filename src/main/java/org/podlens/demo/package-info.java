/**
 * Fills a demo instance with its accounts' pods, some sample data and one live view.
 */
@NullMarked
package org.podlens.demo;

import org.jspecify.annotations.NullMarked;
