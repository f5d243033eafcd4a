package org.podlens.projection;

/**
 * How large a query may be, with its fragments expanded.
 *
 * @param maxDepth fields inside one another
 * @param maxComplexity fields in all
 */
public record QueryLimits(int maxDepth, int maxComplexity) {
    /** For definitions that were accepted earlier, perhaps under other settings. */
    public static final QueryLimits NONE = new QueryLimits(Integer.MAX_VALUE, Integer.MAX_VALUE);
}
