package org.podlens.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.ObjectMapper;
import graphql.ExecutionInput;
import graphql.GraphQL;
import graphql.execution.preparsed.PreparsedDocumentEntry;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.podlens.projection.Projection;
import org.podlens.projection.Projector;
import org.podlens.projection.View;

/** The engine, beside graphql-java between two passes of Jackson, and beside Jackson only skipping the tokens. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(3)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 5, time = 1)
public class EngineBench {
    private static final String SCHEMA = """
            type Query { transactions(amount: Range): [Transaction], id: String, subject: Subject }
            input Range { lt: Float }
            type Transaction { id: String, date: String, amount: Float, category: String }
            type Subject { born: String, address: Address }
            type Address { city: String, country: String }
            """;
    private static final Map<String, String> QUERIES = Map.of(
            "records", "{ transactions { id date amount category } }",
            "filtered", "{ transactions(amount: {lt: 0}) { id date amount category } }",
            "nested", "{ id subject { born address { city country } } }");
    private static final ObjectMapper JSON = new ObjectMapper();

    @Param({"records", "filtered", "nested"})
    private String work;

    private byte[] source;
    private View view;
    private GraphQL graphQl;

    static void run() throws RunnerException {
        new Runner(new OptionsBuilder()
                        .include(EngineBench.class.getName() + "." + System.getProperty("podlens.only", ""))
                        .shouldFailOnError(true)
                        .build())
                .run();
    }

    @Setup
    public void prepare() throws IOException {
        source = work.equals("nested") ? EngineSources.nested() : EngineSources.transactions();
        view = View.of(SCHEMA, QUERIES.get(work));
        RuntimeWiring wiring = RuntimeWiring.newRuntimeWiring()
                .type("Query", type -> type.dataFetcher("transactions", EngineBench::transactions))
                .build();
        Map<String, PreparsedDocumentEntry> documents = new HashMap<>();
        graphQl = GraphQL.newGraphQL(
                        new SchemaGenerator().makeExecutableSchema(new SchemaParser().parse(SCHEMA), wiring))
                .preparsedDocumentProvider((input, parse) -> CompletableFuture.completedFuture(
                        documents.computeIfAbsent(input.getQuery(), query -> parse.apply(input))))
                .build();
        assertThat(JSON.readTree(podlens())).isEqualTo(JSON.readTree(graphQlJava()));
    }

    @Benchmark
    public byte[] podlens() {
        return ((Projection.Made) Projector.project(view.plan(), source, "application/json", view.limits())).json();
    }

    @Benchmark
    public byte[] graphQlJava() throws IOException {
        ExecutionInput input = ExecutionInput.newExecutionInput(QUERIES.get(work))
                .root(JSON.readValue(source, Map.class))
                .build();
        return JSON.writeValueAsBytes(graphQl.execute(input).getData());
    }

    @Benchmark
    public Object skipping() throws IOException {
        try (JsonParser parser = JSON.createParser(source)) {
            parser.nextToken();
            return parser.skipChildren().currentToken();
        }
    }

    private static Object transactions(DataFetchingEnvironment field) {
        List<Map<String, Number>> all =
                field.<Map<String, List<Map<String, Number>>>>getSource().get("transactions");
        Map<String, Double> range = field.getArgument("amount");
        return range == null
                ? all
                : all.stream()
                        .filter(item -> item.get("amount").doubleValue() < range.get("lt"))
                        .toList();
    }
}
