package org.podlens.projection;

/**
 * What one projection may cost.
 *
 * @param maxListSize items in any list that the plan selects from or filters
 * @param maxNesting objects and arrays inside one another, anywhere in the source
 * @param maxResultBytes length of the result
 */
public record ProjectionLimits(int maxListSize, int maxNesting, long maxResultBytes) {}
