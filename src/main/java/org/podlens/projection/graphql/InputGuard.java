package org.podlens.projection.graphql;

import graphql.language.ArrayValue;
import graphql.language.InputObjectTypeDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.NonNullType;
import graphql.language.ObjectField;
import graphql.language.ObjectValue;
import graphql.language.TypeName;
import graphql.language.Value;
import graphql.schema.idl.TypeDefinitionRegistry;
import graphql.schema.idl.TypeUtil;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Refuses input types whose defaults or required fields lead on without end, or multiply at each
 * level. graphql-java follows both when it checks a schema.
 */
final class InputGuard {
    private static final int MAX_STEPS = 100_000;
    private static final ObjectValue NO_FIELDS = new ObjectValue(List.of());

    private final Map<String, List<InputValueDefinition>> inputs = new HashMap<>();
    private int steps;

    private InputGuard() {}

    static void check(TypeDefinitionRegistry types) {
        var guard = new InputGuard();
        types.getTypes(InputObjectTypeDefinition.class).forEach(guard::add);
        types.inputObjectTypeExtensions().values().forEach(more -> more.forEach(guard::add));
        guard.inputs.keySet().forEach(name -> guard.expand(NO_FIELDS, name, 1));
    }

    private void add(InputObjectTypeDefinition input) {
        inputs.computeIfAbsent(input.getName(), unused -> new ArrayList<>()).addAll(input.getInputValueDefinitions());
    }

    private void expand(Value<?> value, String type, int level) {
        if (level > TextGuard.MAX_NESTING || steps > MAX_STEPS) {
            throw Part.SCHEMA.invalid(
                    "the defaults or required fields of input '" + type + "' are circular or too many");
        }
        steps++;
        if (value instanceof ArrayValue array) {
            array.getValues().forEach(item -> expand(item, type, level + 1));
        } else if (value instanceof ObjectValue object) {
            Map<String, Value<?>> given = new HashMap<>();
            for (ObjectField field : object.getObjectFields()) {
                given.put(field.getName(), field.getValue());
            }
            steps += given.size();
            for (InputValueDefinition field : inputs.getOrDefault(type, List.of())) {
                steps++;
                String inner = TypeUtil.unwrapAll(field.getType()).getName();
                Value<?> next = given.getOrDefault(field.getName(), field.getDefaultValue());
                if (next != null) {
                    expand(next, inner, level + 1);
                }
                if (field.getType() instanceof NonNullType required && required.getType() instanceof TypeName) {
                    expand(NO_FIELDS, inner, level + 1);
                }
            }
        }
    }
}
