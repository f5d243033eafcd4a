package org.podlens.rdf;

import java.util.Optional;
import java.util.stream.Stream;

/** The RDF syntaxes that the server reads and writes. */
public enum Syntax {
    TURTLE("text/turtle"),
    JSON_LD("application/ld+json");

    private final String mediaType;

    Syntax(String mediaType) {
        this.mediaType = mediaType;
    }

    public static Optional<Syntax> of(String contentType) {
        String essence = contentType.split(";", 2)[0].strip();
        return Stream.of(values())
                .filter(syntax -> syntax.mediaType.equalsIgnoreCase(essence))
                .findFirst();
    }

    public String mediaType() {
        return mediaType;
    }

    /** The text must be UTF-8. */
    public Triples read(byte[] text, String base, Deadline deadline) {
        return this == TURTLE ? Turtle.read(text, base, deadline) : JsonLd.read(text, base, deadline);
    }

    public byte[] write(Triples triples) {
        return this == TURTLE ? Turtle.write(triples) : JsonLd.write(triples);
    }
}
