package org.podlens.rdf;

import java.util.List;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;

/** One part of a patch's WHERE clause. The steps are taken in order, each on the solutions of those before. */
sealed interface Step {
    record Match(Triple pattern) implements Step {}

    record Maybe(List<Step> steps) implements Step {}

    record Filter(Expr test) implements Step {}

    record Bind(Var variable, Expr value) implements Step {}
}
