package org.podlens.rdf;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Substitute;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.FunctionEnvBase;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.podlens.refusal.Refusal;

/**
 * Finds the solutions of a WHERE clause. Jena's query engine is not used, because it has no bound on memory, and
 * because an IRI in a pattern can make it run code.
 */
final class Solver {
    private static final int MOST_SOLUTIONS = 100_000;
    private static final int LONGEST_OPERAND = 10_000;

    private final Graph graph = GraphMemFactory.createDefaultGraphSameTerm();
    private final FunctionEnvBase functions = new FunctionEnvBase();
    private final Deadline deadline;

    private Solver(Deadline deadline) {
        this.deadline = deadline;
    }

    static List<Binding> solve(List<Step> where, Triples triples, Deadline deadline) {
        Solver solver = new Solver(deadline);
        if (!where.isEmpty()) {
            for (Triple triple : triples.all()) {
                deadline.check();
                solver.graph.add(triple);
            }
        }
        return solver.extend(where, BindingFactory.empty());
    }

    private List<Binding> extend(List<Step> steps, Binding start) {
        List<Binding> solutions = List.of(start);
        for (Step step : steps) {
            List<Binding> next = new ArrayList<>();
            for (Binding solution : solutions) {
                deadline.check();
                take(step, solution, next);
                if (next.size() > MOST_SOLUTIONS) {
                    throw new Refusal(
                            Refusal.Reason.UNPROCESSABLE,
                            "The patch's pattern has more than " + MOST_SOLUTIONS + " solutions");
                }
            }
            solutions = next;
        }
        return solutions;
    }

    private void take(Step step, Binding solution, List<Binding> next) {
        if (step instanceof Step.Match match) {
            match(Substitute.substitute(match.pattern(), solution), solution, next);
        } else if (step instanceof Step.Maybe maybe) {
            List<Binding> longer = extend(maybe.steps(), solution);
            next.addAll(longer.isEmpty() ? List.of(solution) : longer);
        } else if (step instanceof Step.Filter filter) {
            if (filter.test().isSatisfied(bounded(filter.test(), solution), functions)) {
                next.add(solution);
            }
        } else if (step instanceof Step.Bind bind) {
            next.add(bound(bind, solution));
        }
    }

    private Binding bound(Step.Bind bind, Binding solution) {
        try {
            NodeValue value = bind.value().eval(bounded(bind.value(), solution), functions);
            return Binding.builder()
                    .addAll(solution)
                    .add(bind.variable(), value.asNode())
                    .build();
        } catch (ExprEvalException e) {
            // SPARQL 1.1, section 10: an error leaves the variable unbound.
            return solution;
        }
    }

    /** Reading a number takes time that grows with the square of its length. */
    private static Binding bounded(Expr expression, Binding solution) {
        for (Var variable : expression.getVarsMentioned()) {
            Node value = solution.get(variable);
            if (value != null
                    && value.isLiteral()
                    && value.getLiteralLexicalForm().length() > LONGEST_OPERAND) {
                throw new Refusal(
                        Refusal.Reason.UNPROCESSABLE,
                        "An expression is given a value of more than " + LONGEST_OPERAND + " characters");
            }
        }
        return solution;
    }

    private void match(Triple pattern, Binding solution, List<Binding> next) {
        ExtendedIterator<Triple> candidates =
                graph.find(any(pattern.getSubject()), any(pattern.getPredicate()), any(pattern.getObject()));
        candidates.forEach(found -> {
            BindingBuilder longer = Binding.builder().addAll(solution);
            if (unify(pattern.getSubject(), found.getSubject(), longer)
                    && unify(pattern.getPredicate(), found.getPredicate(), longer)
                    && unify(pattern.getObject(), found.getObject(), longer)) {
                next.add(longer.build());
            }
        });
    }

    private static boolean unify(Node term, Node value, BindingBuilder solution) {
        if (!term.isVariable()) {
            return true;
        }
        Var variable = Var.alloc(term);
        if (solution.contains(variable)) {
            return solution.get(variable).equals(value);
        }
        solution.add(variable, value);
        return true;
    }

    private static Node any(Node term) {
        return term.isVariable() ? Node.ANY : term;
    }
}
