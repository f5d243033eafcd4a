package org.podlens.projection.graphql;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.podlens.projection.graphql.GraphQlCompilerTest.refusal;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.podlens.projection.QueryLimits;
import org.podlens.projection.View;

/** Without its guard, each of the explosive cases would overflow the stack or never finish. */
class DefinitionLimitsTest {
    private static final String LOOP = "scalar Json type Query { q: Query, n: Int, all(j: Json): [Query] }";

    private static String times(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(joining(" "));
    }

    private static String nested(int depth) {
        return "{ q ".repeat(depth - 1) + "{ n }" + " }".repeat(depth - 1);
    }

    private static String doubling(int levels) {
        return times(levels, i -> "fragment F%d on Query { ...F%d ...F%<d }".formatted(i, i + 1))
                + " fragment F%d on Query { n }".formatted(levels);
    }

    @Test
    void depthIsLimitedInTheWordsThatClientsMatch() {
        assertThat(View.of(LOOP, nested(10)).show("{}")).isEqualTo("{'q':null}");
        assertThat(refusal("query", LOOP, nested(16)))
                .isEqualTo("GraphQL schema and query validation failed: Query validation failed:"
                        + " maximum query depth exceeded 16 > 10");
    }

    @Test
    void depthCountsFragmentsAsExpanded() {
        assertThat(refusal("query", LOOP, "{ ...F q { ...F } } fragment F on Query " + nested(10)))
                .endsWith("depth exceeded 11 > 10");
    }

    @Test
    void complexityCountsEveryFieldAndAlias() {
        assertThat(View.of(LOOP, "{" + "n ".repeat(1000) + "}").show("{}")).isEqualTo("{'n':null}");
        assertThat(refusal("query", LOOP, "{" + times(1001, i -> "a" + i + ": n") + "}"))
                .endsWith("maximum query complexity exceeded 1001 > 1000");
    }

    @Test
    void aDefinitionThatWasAcceptedEarlierCompilesWithNoLimits() {
        String query = "{" + times(1500, i -> "a" + i + ": n") + " q " + nested(99) + "}";
        assertThatCode(() -> GraphQlCompiler.compile(LOOP, query, QueryLimits.NONE))
                .doesNotThrowAnyException();
    }

    @Test
    void fragmentsThatDoubleAreRefusedWhetherUsedOrNot() {
        assertThat(refusal("query", LOOP, "{ ...F0 } " + doubling(90))).contains("complexity exceeded");
        assertThat(refusal("query", LOOP, "{ n } " + doubling(90))).contains("never used");
    }

    @Test
    void aLongChainOfFragmentsIsRefusedInWhicheverOrderItIsEntered() {
        String chain = times(2000, i -> "fragment F%d on Query { ...F%d }".formatted(i, i + 1))
                + " fragment F2000 on Query { n }";
        assertThat(refusal("query", LOOP, "{ ...F0 } " + chain)).contains("nesting is limited");
        String backwards = "{" + times(41, i -> "...F" + (2000 - i * 50)) + "} ";
        assertThat(refusal("query", LOOP, backwards + chain)).contains("nesting is limited");
    }

    @Test
    void deepTextIsRefusedBeforeItIsParsed() {
        String list = "[".repeat(20_000) + "Int" + "]".repeat(20_000);
        String object = "{a:".repeat(20_000) + "1" + "}".repeat(20_000);
        assertThat(refusal("query", LOOP, nested(20_000))).contains("maximum query depth exceeded");
        assertThat(refusal("query", LOOP, "{ all(j: " + object + ") { n } }")).contains("nesting");
        assertThat(refusal("schema", "type Query { n: " + list + " }", "{ n }")).contains("nesting");
        assertThat(refusal("schema", "]".repeat(20_000) + "type Query { n: " + list + " }", "{ n }"))
                .contains("Invalid syntax");
    }

    @Test
    void bracketsInStringsAndCommentsAreOnlyText() {
        String brackets = "[{".repeat(200);
        String schema = "# %s\n\"\"\"\\\"\"\" %<s\"\"\" type Query { \"\\\" %<s\" n: Int }".formatted(brackets);
        assertThat(View.of(schema, "{ n }").show("{'n':1}")).isEqualTo("{'n':1}");
    }

    @Test
    void hugeTextIsRefusedWithAShortMessage() {
        assertThat(refusal("query", LOOP, "{ all(j: " + "9".repeat(900_000) + ") { n } }"))
                .contains("a name or number is limited");
        assertThat(refusal("query", LOOP, "\\\"\"\"".repeat(250_000))).contains("has no end");
        assertThat(refusal("query", LOOP, "{" + "n ".repeat(40_000) + "}")).contains("tokens");
        assertThat(refusal("query", LOOP, "{ n }" + " ".repeat(1 << 20))).contains("characters");
        assertThat(refusal("query", LOOP, "{" + times(900, i -> "x" + i) + "}")).hasSizeLessThan(2200);
    }

    @Test
    void aLongChainOfTypesIsRefusedAndTheLongestAllowedFitsTheStack() {
        IntFunction<String> chain = length -> times(length, i -> "type T%d { t: [T%d!]! }".formatted(i, i + 1))
                + " type T%d { n: Int } type Query { n: Int, t: T0 }".formatted(length);
        assertThat(View.of(chain.apply(248), "{ n }").show("{'n':1}")).isEqualTo("{'n':1}");
        assertThat(refusal("schema", chain.apply(2000), "{ n }")).contains("limited to 250 types");
    }

    @Test
    void inputDefaultsThatRecurOrDoubleAreRefused() {
        String query = " type Query { all(f: I0): [Query], n: Int }";
        String last = " input I60 { n: Int }" + query;
        for (String schema : new String[] {
            "input I0 { f: I0 = {} }" + query,
            "input I0 { f: I1 = {f: {}} } input I1 { f: I0 }" + query,
            "input I0 { n: Int } extend input I0 { f: [I0] = [{}] }" + query,
            times(60, i -> "input I%d { a: I%d = {}, b: I%<d = {} }".formatted(i, i + 1)) + last,
            times(60, i -> "input I%d { a: I%d!, b: I%<d! }".formatted(i, i + 1)) + last
        }) {
            assertThat(refusal("schema", schema, "{ n }")).contains("circular or too many");
        }
    }

    @Test
    void nestedInterfacesDoNotMultiplyThePlan() {
        String schema = "type Query { next: Link } interface Link { next: Link, n: Int } "
                + times(40, i -> "type T" + i + " implements Link { next: Link, n: Int }");
        assertThat(View.of(schema, "{ next ".repeat(9) + "{ n }" + " }".repeat(9))
                        .show("{'next':{'__typename':'T7','next':null}}"))
                .isEqualTo("{'next':{'next':null}}");
    }

    @Test
    void aLargeVariableCannotBeMultipliedByAliases() {
        String schema = "type Query { all(n: Set): [Query], n: Int } input Set { in: [Int] }";
        String query = "query ($set: Set = {in: [%s]}) { %s }"
                .formatted(times(10_000, String::valueOf), times(400, i -> "a" + i + ": all(n: $set) { n }"));
        assertThat(refusal("query", schema, query)).contains("too complex");
    }
}
