package org.podlens.rdf;

import java.io.ByteArrayOutputStream;
import java.util.LinkedHashMap;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RIOT;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.lang.LangTurtle;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.riot.writer.WriterStreamRDFBlocks;
import org.apache.jena.sparql.util.Context;
import org.podlens.refusal.Refusal;

/** Turtle, in and out. */
public final class Turtle {
    /** Prefixes let a short text stand for very many long IRIs. */
    private static final long MOST_CHARACTERS = 32L << 20;

    private Turtle() {}

    /** Refuses invalid Turtle. It holds no triple, so the text may have any size. */
    public static void check(byte[] text, String base, Deadline deadline) {
        parse(text, base, new StreamRDFBase() {
            @Override
            public void triple(Triple triple) {
                deadline.check();
                Parsing.plain(triple);
            }

            @Override
            public void prefix(String name, String iri) {
                deadline.check();
            }
        });
    }

    public static Triples read(byte[] text, String base, Deadline deadline) {
        Triples triples = new Triples();
        parse(text, base, new StreamRDFBase() {
            private long characters;

            @Override
            public void triple(Triple triple) {
                deadline.check();
                triples.all().add(Parsing.plain(triple));
                characters += lengthOf(triple);
                checkLength(characters);
            }

            @Override
            public void prefix(String name, String iri) {
                deadline.check();
                triples.prefixes().put(name, iri);
                characters += iri.length();
                checkLength(characters);
            }
        });
        return triples;
    }

    /** In flat blocks: the pretty writer recurses along chains of blank nodes. */
    public static byte[] write(Triples triples) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Context style = new Context().set(RIOT.symTurtleDirectiveStyle, "at");
        StreamRDF writer = new WriterStreamRDFBlocks(out, style);
        writer.start();
        triples.prefixes().forEach(writer::prefix);
        triples.all().stream()
                .collect(Collectors.groupingBy(Triple::getSubject, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(block -> block.forEach(writer::triple));
        writer.finish();
        return out.toByteArray();
    }

    static long lengthOf(Triple triple) {
        return lengthOf(triple.getSubject()) + lengthOf(triple.getPredicate()) + lengthOf(triple.getObject());
    }

    static void checkLength(long characters) {
        if (characters > MOST_CHARACTERS) {
            throw new Refusal(
                    Refusal.Reason.UNPROCESSABLE,
                    "Spelt out, the triples have more than " + MOST_CHARACTERS + " characters");
        }
    }

    private static long lengthOf(Node node) {
        if (node.isLiteral()) {
            return node.getLiteralLexicalForm().length()
                    + (long) node.getLiteralDatatypeURI().length();
        }
        return node.isURI() ? node.getURI().length() : 8;
    }

    private static void parse(byte[] text, String base, StreamRDF sink) {
        Parsing parsing = new Parsing("Turtle");
        parsing.guard(() -> {
            new LangTurtle(parsing.tokens(text), parsing.profile(base, LabelToNode.createScopeByDocumentHash()), sink)
                    .parse();
            return sink;
        });
    }
}
