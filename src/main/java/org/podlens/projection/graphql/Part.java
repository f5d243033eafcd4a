package org.podlens.projection.graphql;

import org.podlens.projection.InvalidDefinition;

/** The two texts of a definition. Clients match the words that their violations start with. */
enum Part {
    SCHEMA("schema", "Invalid GraphQL schema: GraphQL schema validation failed: "),
    QUERY("query", "GraphQL schema and query validation failed: Query validation failed: ");

    // graphql-java lists every error, and quotes tokens of any length.
    private static final int MAX_PROBLEM_CHARS = 2000;

    private final String field;
    private final String prefix;

    Part(String field, String prefix) {
        this.field = field;
        this.prefix = prefix;
    }

    InvalidDefinition invalid(String problem) {
        if (problem.length() <= MAX_PROBLEM_CHARS) {
            return new InvalidDefinition(field, prefix + problem);
        }
        int end = problem.offsetByCodePoints(MAX_PROBLEM_CHARS + 1, -1);
        return new InvalidDefinition(field, prefix + problem.substring(0, end) + "...");
    }
}
