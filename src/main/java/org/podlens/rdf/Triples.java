package org.podlens.rdf;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;

/** A graph that keeps the order of its triples, so that the same input is always written as the same bytes. */
public final class Triples {
    static {
        Jena.start();
    }

    private final Set<Triple> all = new LinkedHashSet<>();
    private final Map<String, String> prefixes = new LinkedHashMap<>();

    public Set<Triple> all() {
        return all;
    }

    public Map<String, String> prefixes() {
        return prefixes;
    }

    public void add(String subject, String predicate, String object) {
        all.add(Triple.create(iri(subject), iri(predicate), iri(object)));
    }

    public boolean has(String subject, String predicate, String object) {
        return all.contains(Triple.create(iri(subject), iri(predicate), iri(object)));
    }

    public static Node iri(String iri) {
        return NodeFactory.createURI(iri);
    }

    public void add(String subject, String predicate, int number) {
        all.add(Triple.create(
                iri(subject),
                iri(predicate),
                NodeFactory.createLiteralDT(Integer.toString(number), XSDDatatype.XSDinteger)));
    }
}
