package org.podlens.projection;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilterTest {
    private static final String SCHEMA = """
      scalar DateTime
      scalar Date
      enum Mode { BUS RAIL }
      type Query {
        trips(line: String, fare: Range, start: Period, day: Date, paid: Boolean, mode: Mode,
              stop: StopFilter, zone: Int, card: TextRange @source(key: "card-no")): [Trip]
      }
      input Range { eq: Float, gt: Float, gte: Float, lt: Float, lte: Float, in: [Float] }
      input TextRange { gt: String, in: [String] }
      input Period { after: DateTime, before: DateTime, eq: String }
      input StopFilter { town: String, before: Range }
      type Trip { n: Int, line: String, fare: Float, start: DateTime, stop: Stop,
                  zone: Int @source(key: "fare-zone") }
      type Stop { town: String, before: Int }
      """;
    private static final String TRIPS = """
      {'trips': [
        {'n':1, 'line':'A', 'fare':2, 'start':'2027-05-01T00:00:00Z', 'paid':true, 'mode':'BUS',
         'stop':{'town':'Ayr','before':3}, 'card-no':'～'},
        {'n':2, 'line':'B', 'fare':2.50, 'start':'2027-05-01 01:30:00+02:00', 'paid':'true',
         'day':'2027-05-01', 'fare-zone':4, 'card-no':'😀'},
        {'n':3, 'line':'\\u0041', 'fare':'9007199254740993', 'start':'2027-05-01T00:00:00.0000000001'},
        {'n':4, 'line':7, 'fare':1e999999999, 'start':'2027-05-02', 'stop':[{'town':'Ayr'}]},
        {'n':5, 'line':null, 'fare':'free', 'start':'soon', 'zone':4},
        {'n':6, 'line':['A'], 'fare':{'eq':2}},
        null, 8, []
      ]}
      """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
          line: "A"                                                   | 13
          line: "a"                                                   | ''
          line: "7"                                                   | 4
          fare: {eq: 2.0}                                             | 1
          fare: {gt: 2}                                               | 234
          fare: {gte: 2, lte: 2.5}                                    | 12
          fare: {lt: 2.5}                                             | 1
          fare: {eq: 9007199254740992}                                | ''
          fare: {eq: 9007199254740993}                                | 3
          fare: {gt: 1e-999999999, lt: 1e300}                         | 123
          fare: {in: [2.5, 20e-1, 3]}                                 | 12
          fare: {in: 2}                                               | 1
          fare: {in: []}                                              | ''
          start: {after: "2027-05-01T00:00:00.000Z"}                  | 34
          start: {before: "2027-05-01"}                               | 2
          start: {after: "2027-04-30T23:30:00Z", before: "2027-05-02"} | 13
          start: {eq: "2027-04-30T20:00:00-04:00"}                    | 1
          day: "2027-05-01"                                           | 2
          paid: true                                                  | 1
          mode: BUS                                                   | 1
          stop: {town: "Ayr"}                                         | 1
          stop: {before: {gt: 2}}                                     | 1
          zone: 4                                                     | 2
          card: {gt: "～"}                                            | 2
          card: {in: ["～"]}                                          | 1
          line: "A", fare: {gt: 2}, start: {after: "2027-01-01"}      | 3
          """)
    void aFilterKeepsTheItemsThatMatchAllItsArguments(String arguments, String kept) {
        String result = View.of(SCHEMA, "{ trips(" + arguments + ") { n } }").show(TRIPS);
        assertThat(result).startsWith("{'trips':[");
        assertThat(result.replaceAll("\\D", "")).isEqualTo(kept);
    }

    @Test
    void theLastDuplicateDecidesEvenAfterTheSelectedKeys() {
        assertThat(View.of(SCHEMA, "{ trips(line: \"A\") { n } }")
                        .show("{'trips':[{'line':'A','n':1,'line':'B'},{'line':'B','n':2,'line':'A'}]}"))
                .isEqualTo("{'trips':[{'n':2}]}");
    }

    @Test
    void aDroppedItemCannotBeAMismatch() {
        assertThat(View.of(SCHEMA, "{ trips(line: \"A\") { n } }").show("{'trips':[{'n':{},'line':'B'}]}"))
                .isEqualTo("{'trips':[]}");
    }

    @Test
    void eachAliasOfAListHasItsOwnFilterAndSelection() {
        String query = "{ b: trips(line: \"B\") { fare } cheap: trips(fare: {lte: 2}) { n line } }";
        assertThat(View.of(SCHEMA, query).show(TRIPS)).isEqualTo("{'b':[{'fare':2.50}],'cheap':[{'n':1,'line':'A'}]}");
    }

    @Test
    void variablesTakeTheirDefaults() {
        String query = """
        query ($line: String = "A", $low: Float = 2) { trips(line: $line, fare: {in: [$low]}) { n } }
        """;
        assertThat(View.of(SCHEMA, query).show(TRIPS)).isEqualTo("{'trips':[{'n':1}]}");
    }

    @Test
    void defaultsInTheSchemaFilterTooAndAtAnyDepth() {
        String schema = """
        type Query { days: [Day] }
        type Day { trips(open: Boolean = true, n: Range = {}, line: String = null): [Trip] }
        input Range { gt: Int = 1 }
        type Trip { n: Int }
        """;
        assertThat(View.of(schema, "{ days { trips { n } } }")
                        .show("{'days':[{'trips':[{'n':1,'open':true},{'n':2,'open':true},{'n':3}]}]}"))
                .isEqualTo("{'days':[{'trips':[{'n':2}]}]}");
    }

    @Test
    void anArgumentKeepsTheSourceKeyThatItsInterfaceGivesIt() {
        String schema = """
        type Query implements Log { trips(open: Boolean): [Trip] }
        interface Log { trips(open: Boolean @source(key: "is-open")): [Trip] }
        type Trip { n: Int }
        """;
        assertThat(View.of(schema, "{ trips(open: true) { n } }")
                        .show("{'trips':[{'n':1,'open':true},{'n':2,'is-open':true}]}"))
                .isEqualTo("{'trips':[{'n':2}]}");
    }

    @Test
    void listsOfUnionsAndOfJsonCanBeFiltered() {
        String schema = """
        scalar Json
        type Query { raw(n: Int): [Json] @source(key: "all"), all(n: Int): [Any] }
        union Any = One
        type One { n: Int }
        """;
        assertThat(View.of(schema, "{ raw(n: 1) all(n: 1) { __typename } }")
                        .show("{'all':[{'n':2},{'n':1, '__typename':'One'}]}"))
                .isEqualTo("{'raw':[{'n':1,'__typename':'One'}],'all':[{'__typename':'One'}]}");
    }
}
