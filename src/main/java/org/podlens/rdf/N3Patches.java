package org.podlens.rdf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.lang.LangTriG;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.core.Var;
import org.podlens.refusal.Refusal;

/** Reads an N3 Patch, with the constraints of the Solid Protocol, section 5.3.1. */
final class N3Patches extends StreamRDFBase {
    private static final int MOST_CONDITIONS = 100;

    private final N3Tokens tokens;
    private final Deadline deadline;
    private final Set<Triple> statements = new LinkedHashSet<>();
    private final Map<Node, List<Triple>> formulas = new HashMap<>();
    private long characters;

    private N3Patches(N3Tokens tokens, Deadline deadline) {
        this.tokens = tokens;
        this.deadline = deadline;
    }

    static Patch parse(byte[] text, String base, Deadline deadline) {
        Parsing parsing = new Parsing("N3");
        return parsing.guard(() -> {
            N3Patches reader = new N3Patches(new N3Tokens(parsing.tokens(text), parsing), deadline);
            new LangTriG(reader.tokens, parsing.profile(base, LabelToNode.createScopeByDocumentHash()), reader).parse();
            return new Patch(List.of(reader.edit()));
        });
    }

    @Override
    public void quad(Quad quad) {
        deadline.check();
        characters += Turtle.lengthOf(Parsing.plain(quad.asTriple()));
        Turtle.checkLength(characters);
        if (quad.isDefaultGraph()) {
            statements.add(quad.asTriple());
        } else {
            formulas.computeIfAbsent(quad.getGraph(), name -> new ArrayList<>())
                    .add(Triple.create(term(quad.getSubject()), term(quad.getPredicate()), term(quad.getObject())));
        }
    }

    private Node term(Node node) {
        return node.isURI()
                ? tokens.variableOf(node.getURI()).<Node>map(Var::alloc).orElse(node)
                : node;
    }

    private Patch.Edit edit() {
        List<Node> patches = statements.stream()
                .filter(triple -> triple.getPredicate().hasURI(Terms.TYPE)
                        && triple.getObject().hasURI(Terms.SOLID + "InsertDeletePatch"))
                .map(Triple::getSubject)
                .toList();
        if (patches.size() != 1) {
            throw unprocessable("The body must describe exactly one solid:InsertDeletePatch");
        }
        List<Triple> where = formula(patches.get(0), "where");
        List<Triple> deletes = formula(patches.get(0), "deletes");
        List<Triple> inserts = formula(patches.get(0), "inserts");
        if (where.size() > MOST_CONDITIONS) {
            throw unprocessable("solid:where has at most " + MOST_CONDITIONS + " triples");
        }
        if (termsOf(where).anyMatch(Node::isBlank) || termsOf(deletes).anyMatch(Node::isBlank)) {
            throw unprocessable("solid:where and solid:deletes cannot hold blank nodes; use variables");
        }
        Set<Node> bound = termsOf(where).collect(Collectors.toSet());
        if (Stream.concat(termsOf(deletes), termsOf(inserts))
                .anyMatch(term -> term.isVariable() && !bound.contains(term))) {
            throw unprocessable("Each variable of solid:inserts and solid:deletes must occur in solid:where");
        }
        return new Patch.Edit(where.stream().<Step>map(Step.Match::new).toList(), deletes, inserts, true);
    }

    private List<Triple> formula(Node patch, String name) {
        List<Triple> given = statements.stream()
                .filter(triple -> triple.getPredicate().hasURI(Terms.SOLID + name))
                .toList();
        if (given.isEmpty()) {
            return List.of();
        }
        Node formula = given.get(0).getObject();
        if (given.size() > 1
                || !given.get(0).getSubject().equals(patch)
                || !formula.isURI()
                || !tokens.isFormula(formula.getURI())) {
            throw unprocessable("solid:" + name + " must be given at most once, for the patch, as a formula in braces");
        }
        return formulas.getOrDefault(formula, List.of());
    }

    private static Stream<Node> termsOf(List<Triple> triples) {
        return triples.stream()
                .flatMap(triple -> Stream.of(triple.getSubject(), triple.getPredicate(), triple.getObject()));
    }

    private static Refusal unprocessable(String detail) {
        return new Refusal(Refusal.Reason.UNPROCESSABLE, detail);
    }
}
