package org.podlens.projection.graphql;

import graphql.language.Field;
import graphql.language.NullValue;
import graphql.language.ObjectValue;
import graphql.language.Value;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInputObjectField;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInputValueDefinition;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.InputValueWithState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.podlens.projection.Condition;

/**
 * Compiles a field's arguments to a condition on its items. Whatever cannot act as a filter is
 * refused: ignoring it would share more than the author meant to.
 */
final class Filters {
    private final GraphQLSchema schema;
    private final Operation operation;
    private final Budget budget;
    private final Comparisons comparisons;

    Filters(GraphQLSchema schema, Operation operation, Budget budget) {
        this.schema = schema;
        this.operation = operation;
        this.budget = budget;
        this.comparisons = new Comparisons(operation, budget);
    }

    Condition compile(GraphQLObjectType owner, GraphQLFieldDefinition definition, Field field) {
        Map<String, Value<?>> given = new HashMap<>();
        field.getArguments().forEach(argument -> given.put(argument.getName(), argument.getValue()));
        List<Condition> parts = new ArrayList<>();
        for (GraphQLArgument argument : definition.getArguments()) {
            Value<?> value = valueOf(given.get(argument.getName()), argument.getArgumentDefaultValue());
            if (value != null) {
                GraphQLArgument keyed = SourceDirective.inherited(owner, definition.getName(), argument);
                parts.add(onKey(keyed, value, itemsOf(definition, argument)));
            }
        }
        return parts.isEmpty() ? Condition.ALWAYS : allOf(parts);
    }

    private static Target itemsOf(GraphQLFieldDefinition field, GraphQLArgument argument) {
        String refusal =
                "argument '%s' of '%s' cannot act as a filter: ".formatted(argument.getName(), field.getName());
        if (!(GraphQLTypeUtil.unwrapNonNull(field.getType()) instanceof GraphQLList list)) {
            throw Part.QUERY.invalid(refusal + "the field is not a list");
        }
        Target items = Target.items(field.getName(), list.getWrappedType());
        if (!items.mayHaveKeys()) {
            throw Part.QUERY.invalid(refusal + "the list's items are not objects");
        }
        return items;
    }

    /** Null when there is no value. A default of null is the usual way to write "optional". */
    private @Nullable Value<?> valueOf(@Nullable Value<?> given, InputValueWithState fallback) {
        budget.spend(1);
        if (given != null) {
            return operation.resolve(given);
        }
        return fallback.getValue() instanceof Value<?> value && !(value instanceof NullValue) ? value : null;
    }

    private Condition onKey(GraphQLInputValueDefinition input, Value<?> value, Target parent) {
        Target target = parent.child(input, schema, budget);
        GraphQLType type = input.getType();
        Condition condition = value instanceof ObjectValue object
                        && GraphQLTypeUtil.unwrapNonNull(type) instanceof GraphQLInputObjectType fields
                ? onObject(fields, object, target)
                : comparisons.compile(Comparisons.EQUALS, value, type, target);
        return new Condition.Key(target.key(), condition);
    }

    private Condition onObject(GraphQLInputObjectType type, ObjectValue object, Target target) {
        Map<String, Value<?>> given = new HashMap<>();
        object.getObjectFields().forEach(field -> given.put(field.getName(), field.getValue()));
        List<Condition> operators = new ArrayList<>();
        List<Condition> keys = new ArrayList<>();
        for (GraphQLInputObjectField field : type.getFieldDefinitions()) {
            Value<?> value = valueOf(given.get(field.getName()), field.getInputFieldDefaultValue());
            if (value == null) {
                continue;
            }
            if (isOperator(field, target)) {
                operators.add(comparisons.compile(field.getName(), value, field.getType(), target));
            } else if (target.mayHaveKeys() && operators.isEmpty()) {
                keys.add(onKey(field, value, target));
            } else {
                throw target.invalid("has the unknown operator '%s'; the operators are %s"
                        .formatted(field.getName(), String.join(", ", Comparisons.OPERATORS)));
            }
        }
        if (operators.isEmpty() == keys.isEmpty()) {
            throw target.invalid(keys.isEmpty() ? "holds no condition" : "mixes operators and keys");
        }
        return allOf(keys.isEmpty() ? operators : keys);
    }

    // An object may have a key that is spelled like an operator, such as a balance "before".
    private boolean isOperator(GraphQLInputObjectField field, Target target) {
        return Comparisons.OPERATORS.contains(field.getName())
                && SourceDirective.key(field) == null
                && target.child(field, schema, budget).types().isEmpty();
    }

    private static Condition allOf(List<Condition> parts) {
        return parts.size() == 1 ? parts.get(0) : new Condition.All(parts);
    }
}
