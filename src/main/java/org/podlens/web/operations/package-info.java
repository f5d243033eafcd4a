/**
 * The routes for operators and their tools: health, metrics and the description of the API.
 */
@NullMarked
package org.podlens.web.operations;

import org.jspecify.annotations.NullMarked;
