package org.podlens.rdf;

import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdErrorCode;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.document.JsonDocument;
import com.apicatalog.jsonld.processor.ExpansionProcessor;
import com.apicatalog.jsonld.processor.ToRdfProcessor;
import com.apicatalog.rdf.api.RdfQuadConsumer;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.shared.JenaException;
import org.jspecify.annotations.Nullable;
import org.podlens.refusal.Refusal;

/** JSON-LD, in and out. A remote context is never fetched, so a document that has one cannot be read as RDF. */
public final class JsonLd {
    /** Titanium compares each value of a property with all the earlier ones, and checks no deadline meanwhile. */
    private static final long MOST_COMPARISONS = 20_000_000;

    private static final String XSD_STRING = "http://www.w3.org/2001/XMLSchema#string";
    private static final JsonFactory JSON = new JsonFactory();

    private JsonLd() {}

    /** Refuses invalid JSON-LD, as far as that can be told without its remote contexts. */
    public static void check(byte[] json, String base, Deadline deadline) {
        try {
            expand(json, optionsFor(base, deadline), deadline);
        } catch (RemoteContext e) {
            deadline.check();
        }
    }

    static Triples read(byte[] json, String base, Deadline deadline) {
        return read(json, optionsFor(base, deadline), deadline);
    }

    /** Refuses a document with a key that stands for no IRI, which writing the triples back would lose. */
    public static Triples readWhole(byte[] json, String base, Deadline deadline) {
        JsonLdOptions options = optionsFor(base, deadline);
        options.setUndefinedTermsPolicy(JsonLdOptions.ProcessingPolicy.Fail);
        return read(json, options, deadline);
    }

    /** The flat, expanded form. Titanium's own writer takes quadratic time on a container's members. */
    static byte[] write(Triples triples) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Map<Node, Map<Node, List<Node>>> subjects = new LinkedHashMap<>();
        for (Triple triple : triples.all()) {
            subjects.computeIfAbsent(triple.getSubject(), key -> new LinkedHashMap<>())
                    .computeIfAbsent(triple.getPredicate(), key -> new ArrayList<>())
                    .add(triple.getObject());
        }
        Map<Node, String> labels = new HashMap<>();
        Function<Node, String> ids =
                node -> node.isURI() ? node.getURI() : labels.computeIfAbsent(node, key -> "_:b" + labels.size());
        try (JsonGenerator json = JSON.createGenerator(out)) {
            json.writeStartArray();
            for (Map.Entry<Node, Map<Node, List<Node>>> subject : subjects.entrySet()) {
                json.writeStartObject();
                json.writeStringField("@id", ids.apply(subject.getKey()));
                for (Map.Entry<Node, List<Node>> property : subject.getValue().entrySet()) {
                    write(json, property.getKey().getURI(), property.getValue(), ids);
                }
                json.writeEndObject();
            }
            json.writeEndArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private static void write(JsonGenerator json, String property, List<Node> values, Function<Node, String> ids)
            throws IOException {
        boolean types = property.equals(Terms.TYPE) && values.stream().noneMatch(Node::isLiteral);
        json.writeArrayFieldStart(types ? "@type" : property);
        for (Node value : values) {
            if (types) {
                json.writeString(ids.apply(value));
                continue;
            }
            json.writeStartObject();
            if (value.isLiteral()) {
                json.writeStringField("@value", value.getLiteralLexicalForm());
                if (!value.getLiteralLanguage().isEmpty()) {
                    json.writeStringField("@language", value.getLiteralLanguage());
                } else if (!value.getLiteralDatatypeURI().equals(XSD_STRING)) {
                    json.writeStringField("@type", value.getLiteralDatatypeURI());
                }
            } else {
                json.writeStringField("@id", ids.apply(value));
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static Triples read(byte[] json, JsonLdOptions options, Deadline deadline) {
        JsonArray expanded = expand(json, options, deadline);
        if (comparisons(expanded, new HashMap<>()) > MOST_COMPARISONS) {
            throw new Refusal(
                    Refusal.Reason.UNPROCESSABLE, "A property of the JSON-LD has too many values to be converted");
        }
        Collector collector = new Collector(deadline);
        try {
            ToRdfProcessor.toRdf(collector, expanded, options);
        } catch (JsonLdError e) {
            throw refusalOf(e, deadline);
        } catch (JenaException | IllegalArgumentException | ArithmeticException | StackOverflowError e) {
            throw Refusal.invalid("The body is not valid JSON-LD: it has a value that RDF cannot hold");
        }
        return collector.triples;
    }

    private static JsonArray expand(byte[] json, JsonLdOptions options, Deadline deadline) {
        try {
            return ExpansionProcessor.expand(JsonDocument.of(new ByteArrayInputStream(json)), options, false);
        } catch (JsonLdError e) {
            throw refusalOf(e, deadline);
        } catch (Refusal e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            // Titanium fails with unchecked exceptions on some odd IRIs and value types.
            throw Refusal.invalid("The body is not valid JSON-LD");
        }
    }

    private static JsonLdOptions optionsFor(String base, Deadline deadline) {
        JsonLdOptions options = new JsonLdOptions((url, ignored) -> {
            throw new RemoteContext();
        });
        options.setBase(URI.create(base));
        options.setTimeout(deadline.left());
        return options;
    }

    private static Refusal refusalOf(JsonLdError error, Deadline deadline) {
        if (error.getCode() == JsonLdErrorCode.PROCESSING_TIMEOUT_EXCEEDED) {
            return deadline.passed();
        }
        if (error.getCode() == JsonLdErrorCode.UNDEFINED_TERM) {
            return new Refusal(
                    Refusal.Reason.UNPROCESSABLE,
                    "The JSON-LD has keys that are no RDF, and would lose them; replace it with PUT");
        }
        return Refusal.invalid("The body is not valid JSON-LD: "
                + error.getCode().name().toLowerCase(Locale.ROOT).replace('_', ' '));
    }

    private static long comparisons(JsonValue value, Map<List<Object>, Long> counts) {
        long sum = 0;
        if (value instanceof JsonArray items) {
            for (JsonValue item : items) {
                sum += comparisons(item, counts);
            }
        } else if (value instanceof JsonObject node && !node.containsKey("@value")) {
            Object subject = node.containsKey("@id") ? node.get("@id") : new Object();
            for (Map.Entry<String, JsonValue> property : node.entrySet()) {
                if (property.getValue() instanceof JsonArray values
                        && !property.getKey().equals("@graph")) {
                    sum += values.size()
                            * counts.merge(List.of(subject, property.getKey()), (long) values.size(), Long::sum);
                }
                sum += comparisons(property.getValue(), counts);
            }
        }
        return sum;
    }

    private static final class RemoteContext extends Refusal {
        RemoteContext() {
            super(Reason.UNPROCESSABLE, "The JSON-LD has a remote context, which this server never fetches");
        }
    }

    private static final class Collector implements RdfQuadConsumer {
        private final Triples triples = new Triples();
        private final Deadline deadline;
        private long characters;

        Collector(Deadline deadline) {
            this.deadline = deadline;
        }

        @Override
        public RdfQuadConsumer quad(
                String subject,
                String predicate,
                String object,
                @Nullable String datatype,
                @Nullable String language,
                @Nullable String direction,
                @Nullable String graph) {
            deadline.check();
            if (graph != null) {
                throw new Refusal(
                        Refusal.Reason.UNPROCESSABLE, "The JSON-LD has a named graph, which Turtle cannot hold");
            }
            Node value = datatype == null ? resource(object) : literal(object, datatype, language);
            Triple triple = Triple.create(resource(subject), Triples.iri(predicate), value);
            characters += Turtle.lengthOf(triple);
            Turtle.checkLength(characters);
            triples.all().add(triple);
            return this;
        }

        private static Node resource(String id) {
            return RdfQuadConsumer.isBlank(id) ? NodeFactory.createBlankNode(id.substring(2)) : Triples.iri(id);
        }

        private static Node literal(String text, String datatype, @Nullable String language) {
            if (language != null) {
                return NodeFactory.createLiteralLang(text, language);
            }
            return NodeFactory.createLiteralDT(text, TypeMapper.getInstance().getSafeTypeByName(datatype));
        }
    }
}
