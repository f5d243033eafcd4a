package org.podlens.projection.graphql;

import static java.util.Objects.requireNonNull;

import graphql.language.BooleanValue;
import graphql.language.Directive;
import graphql.language.DirectivesContainer;
import graphql.language.Field;
import graphql.language.FragmentDefinition;
import graphql.language.FragmentSpread;
import graphql.language.InlineFragment;
import graphql.language.SelectionSet;
import graphql.language.TypeName;
import graphql.language.Value;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLEnumValueDefinition;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLNonNull;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.podlens.projection.Condition;
import org.podlens.projection.Scalar;
import org.podlens.projection.Selection;

/** Compiles a validated query to the nodes of a plan, settling fragments and directives. */
final class Selections {
    private static final String TYPENAME = "__typename";

    private final GraphQLSchema schema;
    private final Operation operation;
    private final Budget budget = new Budget();
    private final Filters filters;

    // Without sharing, nested unions would multiply the plan by their size at each level.
    private final Map<Use, Selection> compiled = new HashMap<>();

    /** A named type and what is selected from it. graphql-java compares both by identity. */
    private record Use(GraphQLType type, List<SelectionSet> sets) {}

    Selections(GraphQLSchema schema, Operation operation) {
        this.schema = schema;
        this.operation = operation;
        this.filters = new Filters(schema, operation, budget);
    }

    Selection root() {
        return fields(schema.getQueryType(), List.of(operation.selections()), true);
    }

    private Selection fields(GraphQLObjectType type, List<SelectionSet> sets, boolean top) {
        Map<String, List<Field>> byName = new LinkedHashMap<>();
        Set<String> spread = new HashSet<>();
        sets.forEach(set -> collect(type, set, spread, byName));
        List<Selection.Field> fields = new ArrayList<>();
        byName.forEach((name, same) -> fields.add(field(type, name, same, top)));
        return new Selection.Fields(fields, top ? "an object" : type.getName());
    }

    // GraphQL specification, section 6.3.2.
    private void collect(GraphQLObjectType type, SelectionSet set, Set<String> spread, Map<String, List<Field>> into) {
        for (graphql.language.Selection<?> selection : set.getSelections()) {
            budget.spend(1);
            if (!isIncluded((DirectivesContainer<?>) selection)) {
                continue;
            }
            if (selection instanceof Field field) {
                into.computeIfAbsent(field.getResultKey(), unused -> new ArrayList<>())
                        .add(field);
            } else if (selection instanceof InlineFragment inline) {
                if (applies(inline.getTypeCondition(), type)) {
                    collect(type, inline.getSelectionSet(), spread, into);
                }
            } else if (selection instanceof FragmentSpread named && spread.add(named.getName())) {
                FragmentDefinition fragment = operation.fragment(named.getName());
                if (applies(fragment.getTypeCondition(), type)) {
                    collect(type, fragment.getSelectionSet(), spread, into);
                }
            }
        }
    }

    private boolean isIncluded(DirectivesContainer<?> selection) {
        for (Directive directive : selection.getDirectives()) {
            Value<?> value = operation.resolve(
                    requireNonNull(directive.getArgument("if")).getValue());
            if (!(value instanceof BooleanValue truth)) {
                throw Part.QUERY.invalid("'@" + directive.getName() + "' needs true or false");
            }
            if (truth.isValue() == "skip".equals(directive.getName())) {
                return false;
            }
        }
        return true;
    }

    private boolean applies(@Nullable TypeName condition, GraphQLObjectType type) {
        if (condition == null) {
            return true;
        }
        GraphQLType named = requireNonNull(schema.getType(requireNonNull(condition.getName())));
        return Target.objectTypes(schema, named).contains(type);
    }

    // Validation has shown that fields with one result key agree in name and arguments.
    private Selection.Field field(GraphQLObjectType owner, String name, List<Field> same, boolean top) {
        Field field = same.get(0);
        budget.spendOn(name);
        if (TYPENAME.equals(field.getName())) {
            return new Selection.Field(name, null, new Selection.Constant(owner.getName()));
        }
        GraphQLFieldDefinition definition = requireNonNull(owner.getFieldDefinition(field.getName()));
        boolean root = SourceDirective.isRoot(definition);
        if (root && !top) {
            throw Part.QUERY.invalid(
                    "'" + field.getName() + "' reads the whole document, so it must be at the query's top");
        }
        List<SelectionSet> sets = same.stream()
                .map(Field::getSelectionSet)
                .filter(Objects::nonNull)
                .toList();
        return new Selection.Field(
                name,
                root ? null : SourceDirective.keyOf(owner, definition),
                value(definition.getType(), sets, filters.compile(owner, definition, field)));
    }

    private Selection value(GraphQLType type, List<SelectionSet> sets, Condition filter) {
        if (type instanceof GraphQLNonNull required) {
            return new Selection.Required(value(required.getWrappedType(), sets, filter), print(type));
        }
        if (type instanceof GraphQLList list) {
            Selection item = value(list.getWrappedType(), sets, Condition.ALWAYS);
            return new Selection.Items(filter, item, print(type));
        }
        var use = new Use(type, sets);
        Selection selection = compiled.get(use);
        if (selection == null) {
            selection = named(type, sets);
            compiled.put(use, selection);
        }
        return selection;
    }

    private Selection named(GraphQLType type, List<SelectionSet> sets) {
        if (type instanceof GraphQLScalarType) {
            Scalar scalar = Scalars.of(type);
            return scalar == null ? new Selection.Whole() : new Selection.Leaf(scalar, print(type));
        }
        if (type instanceof GraphQLEnumType choice) {
            Set<String> values = choice.getValues().stream()
                    .map(GraphQLEnumValueDefinition::getName)
                    .collect(Collectors.toSet());
            return new Selection.Choice(values, print(type));
        }
        if (type instanceof GraphQLObjectType object) {
            return fields(object, sets, false);
        }
        Map<String, Selection> variants = new HashMap<>();
        for (GraphQLObjectType object : Target.objectTypes(schema, type)) {
            variants.put(object.getName(), value(object, sets, Condition.ALWAYS));
        }
        return new Selection.Variants(TYPENAME, variants, print(type));
    }

    private String print(GraphQLType type) {
        String text = GraphQLTypeUtil.simplePrint(type);
        budget.spendOn(text);
        return text;
    }
}
