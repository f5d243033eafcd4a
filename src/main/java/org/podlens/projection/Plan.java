package org.podlens.projection;

/** A compiled definition, in no particular language. Immutable, and safe to share among threads. */
public final class Plan {
    private final Selection root;
    private final Shape shape;

    /**
     * Prepares a selection for running.
     *
     * @throws InvalidDefinition if it reads too many different paths
     */
    public Plan(Selection root) {
        this.root = root;
        this.shape = new ShapeMerge().of(root);
    }

    Selection root() {
        return root;
    }

    Shape shape() {
        return shape;
    }
}
