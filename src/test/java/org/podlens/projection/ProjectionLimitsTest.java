package org.podlens.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.podlens.projection.Projection.Cause.LIMIT;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProjectionLimitsTest {
    private static final String SCHEMA = """
      scalar Json
      type Query { rows(n: Int): [Row], text: String, number: Float, raw: Json }
      type Row { n: Int, cells: [Int], text: String }
      """;

    @Test
    void aListPastTheLimitGivesNoViewHoweverFewItemsAreKept() {
        View view = View.of(SCHEMA, "{ rows(n: 1) { cells } }").within(2, 500, 1000);
        assertThat(view.show("{'rows':[{'n':1,'cells':[1,2]},{}]}")).isEqualTo("{'rows':[{'cells':[1,2]}]}");
        assertThat(view.failure(LIMIT, "{'rows':[{},{},{}]}"))
                .isEqualTo("The maximum list size of 2 items is exceeded at $.rows");
        assertThat(view.failure(LIMIT, "{'rows':[{'n':1,'cells':[1,2,3]}]}")).endsWith("at $.rows[0].cells");
    }

    @Test
    void listsThatAreNotSelectedFromHaveNoLimit() {
        View view = View.of(SCHEMA, "{ rows(n: 1) { cells } raw }").within(2, 500, 1000);
        assertThat(view.show("{'rows':[1,2,3],'hidden':[1,2,3],'raw':[1,2,3],'rows':[{'cells':[1,2,3],'n':2}]}"))
                .isEqualTo("{'rows':[],'raw':[1,2,3]}");
    }

    @Test
    void nestingIsLimitedInSelectedAndSkippedPartsAlike() {
        View view = View.of(SCHEMA, "{ rows { cells } }").within(10, 3, 1000);
        assertThat(view.show("{'x':[[]],'rows':[{}]}")).isEqualTo("{'rows':[{'cells':null}]}");
        assertThat(view.failure(LIMIT, "{'rows':[{'cells':[]}]}"))
                .isEqualTo("The maximum JSON nesting of 3 levels is exceeded");
        assertThat(view.failure(LIMIT, "{'x':" + "[".repeat(1_000_000))).contains("nesting");
    }

    @Test
    void aHighNestingLimitDoesNotEndangerTheStack() {
        String source = "{'raw':" + "{'a':[".repeat(50_000) + "]}".repeat(50_000) + "}";
        assertThat(View.of(SCHEMA, "{ raw }").within(10, 200_000, 1 << 20).show(source))
                .isEqualTo(source);
    }

    @Test
    void theResultLimitCountsExactlyWhatIsShown() {
        String source = "{'rows':[{'text':'" + "x".repeat(99) + "','n':2},{'text':'y','n':1}]}";
        String result = "{'rows':[{'text':'y'}]}";
        View view = View.of(SCHEMA, "{ rows(n: 1) { text } }");
        assertThat(view.within(10, 10, result.length()).show(source)).isEqualTo(result);
        assertThat(view.within(10, 10, result.length() - 1).failure(LIMIT, source))
                .isEqualTo("The maximum result size of 22 bytes is exceeded");
    }

    @Test
    void aliasesCannotMultiplyAResultPastTheLimit() {
        String query =
                IntStream.range(0, 1000).mapToObj(i -> "a" + i + ": text").collect(Collectors.joining(" ", "{", "}"));
        View view = View.of(SCHEMA, query).within(10, 10, 8 << 20);
        assertThat(view.failure(LIMIT, "{'text':'" + "x".repeat(3 << 20) + "'}"))
                .contains("result size");
    }

    @Test
    void veryLongStringsNumbersAndKeysAreRead() {
        String shown = "{'text':'" + "x".repeat(20_000_001) + "','number':" + "9".repeat(100_000);
        String result = View.of(SCHEMA, "{ text number }").show(shown + ",'" + "k".repeat(60_000) + "':1}");
        assertThat(result.equals(shown + "}"))
                .as("the result holds both values whole")
                .isTrue();
    }

    @Test
    void aKeyOfMoreThanAMebibyteIsRefusedWithoutBeingQuoted() {
        assertThat(View.of(SCHEMA, "{ text }").failure(LIMIT, "{'" + "k".repeat(2 << 20) + "':1}"))
                .isEqualTo("The maximum key length of 1048576 bytes is exceeded");
    }
}
