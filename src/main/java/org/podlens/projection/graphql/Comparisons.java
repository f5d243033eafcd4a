package org.podlens.projection.graphql;

import graphql.language.ArrayValue;
import graphql.language.BooleanValue;
import graphql.language.EnumValue;
import graphql.language.FloatValue;
import graphql.language.IntValue;
import graphql.language.NullValue;
import graphql.language.StringValue;
import graphql.language.Value;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.podlens.projection.Condition;
import org.podlens.projection.Scalar;
import org.podlens.projection.Scale;

/** Compiles one operator and its operand. Operands come from the query's text, never a double. */
final class Comparisons {
    static final String EQUALS = "eq";
    static final List<String> OPERATORS = List.of(EQUALS, "gt", "gte", "lt", "lte", "in", "after", "before");

    private static final Map<String, IntPredicate> ORDERINGS = Map.of(
            "gt", sign -> sign > 0,
            "gte", sign -> sign >= 0,
            "lt", sign -> sign < 0,
            "lte", sign -> sign <= 0,
            "after", sign -> sign > 0,
            "before", sign -> sign < 0);

    private final Operation operation;
    private final Budget budget;

    Comparisons(Operation operation, Budget budget) {
        this.operation = operation;
        this.budget = budget;
    }

    Condition compile(String operator, Value<?> value, GraphQLType inputType, Target target) {
        if (!target.mayBeScalar()) {
            throw target.invalid("compares an object or a list with a single value");
        }
        GraphQLType type = GraphQLTypeUtil.unwrapAll(inputType);
        if ("in".equals(operator)) {
            return membership(value, type, target);
        }
        boolean temporal = "after".equals(operator) || "before".equals(operator);
        Scale<?> scale = temporal ? Scale.TIME : scaleOf(value, type, target);
        String operand = operand(value, type, scale, target);
        if (EQUALS.equals(operator)) {
            return scale.oneOf(List.of(operand));
        }
        if (scale.equals(Scale.TRUTH) || type instanceof GraphQLEnumType) {
            throw target.invalid("uses '" + operator + "' on values that have no order");
        }
        return scale.compared(operand, Objects.requireNonNull(ORDERINGS.get(operator)));
    }

    private Condition membership(Value<?> value, GraphQLType type, Target target) {
        List<Value<?>> items = new ArrayList<>();
        if (value instanceof ArrayValue array) {
            array.getValues().forEach(item -> items.add(operation.resolve(item)));
        } else {
            items.add(value);
        }
        Scale<?> scale = items.isEmpty() ? Scale.TEXT : scaleOf(items.get(0), type, target);
        List<String> operands = new ArrayList<>();
        for (Value<?> item : items) {
            operands.add(operand(item, type, scale, target));
            if (!scaleOf(item, type, target).equals(scale)) {
                throw target.invalid("mixes kinds of values in 'in'");
            }
        }
        return scale.oneOf(operands);
    }

    // The operand's type decides, except that text gives way to a declared number or date.
    private static Scale<?> scaleOf(Value<?> value, GraphQLType type, Target target) {
        Scalar scalar = Scalars.of(type);
        if (scalar != null && scalar != Scalar.TEXT) {
            return scalar.scale();
        }
        if (scalar == null && value instanceof BooleanValue) {
            return Scale.TRUTH;
        }
        if (scalar == null && (value instanceof IntValue || value instanceof FloatValue)) {
            return Scale.NUMBER;
        }
        Scalar declared = target.scalar();
        return declared == null || declared == Scalar.BOOLEAN ? Scale.TEXT : declared.scale();
    }

    private String operand(Value<?> value, GraphQLType type, Scale<?> scale, Target target) {
        String text = text(value, target);
        budget.spendOn(text);
        Scalar scalar = Scalars.of(type);
        if (scalar != null && !scalar.accepts(text)) {
            throw target.invalid("has a value that is not a valid " + GraphQLTypeUtil.simplePrint(type));
        }
        if (!scale.holds(text)) {
            throw target.invalid(
                    "has a value that is not a valid " + (scale.equals(Scale.TIME) ? "DateTime" : "number"));
        }
        return text;
    }

    private static String text(Value<?> value, Target target) {
        if (value instanceof StringValue string) {
            return Objects.requireNonNull(string.getValue());
        }
        if (value instanceof IntValue integer) {
            return integer.getValue().toString();
        }
        if (value instanceof FloatValue number) {
            return number.getValue().toString();
        }
        if (value instanceof BooleanValue truth) {
            return String.valueOf(truth.isValue());
        }
        if (value instanceof EnumValue constant) {
            return constant.getName();
        }
        throw target.invalid(
                value instanceof NullValue
                        ? "is null, which no item can match"
                        : "needs a single value here; use the operator 'in' for a list of them");
    }
}
