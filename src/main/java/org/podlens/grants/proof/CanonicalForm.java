package org.podlens.grants.proof;

import com.apicatalog.rdf.api.RdfConsumerException;
import com.apicatalog.rdf.canon.RdfCanon;
import com.apicatalog.rdf.nquads.NQuadsWriter;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A credential or a proof as canonical N-Quads (RDFC-1.0). */
final class CanonicalForm {
    private static final MathContext DOUBLE_DIGITS = new MathContext(16);

    private final RdfCanon canon = RdfCanon.create("SHA-256");
    private int blankNodes;

    private CanonicalForm() {}

    static String of(JsonNode document) {
        CanonicalForm form = new CanonicalForm();
        form.node(document);
        StringWriter quads = new StringWriter();
        try {
            form.canon.provide(new NQuadsWriter(quads));
        } catch (RdfConsumerException e) {
            throw new IllegalStateException("A string cannot fail to be written", e);
        }
        return quads.toString();
    }

    private String node(JsonNode object) {
        String subject = object.has("id") ? object.get("id").asText() : "_:n" + blankNodes++;
        object.forEachEntry((key, values) -> {
            if (!key.equals("id") && !key.equals("@context")) {
                Vocabulary.Property property = Vocabulary.property(key);
                (values.isArray() ? values : List.of(values)).forEach(value -> add(subject, property, value));
            }
        });
        return subject;
    }

    private void add(String subject, Vocabulary.Property property, JsonNode value) {
        BiConsumer<String, @Nullable String> state = (object, type) -> canon.quad(
                subject, property.iri(), object, type == null ? null : Vocabulary.XSD + type, null, null, null);
        if (value.isObject()) {
            state.accept(node(value), null);
        } else if (value.isBoolean()) {
            state.accept(value.asText(), "boolean");
        } else if (value.isNumber()) {
            double number = value.doubleValue();
            state.accept(
                    number % 1 == 0 ? Long.toString((long) number) : lexicalOf(number),
                    number % 1 == 0 ? "integer" : "double");
        } else {
            switch (property.range()) {
                case IRI -> state.accept(value.asText(), null);
                case NAME -> state.accept(Vocabulary.expand(value.asText()), null);
                case TIME -> state.accept(value.asText(), "dateTime");
                case PLAIN -> state.accept(value.asText(), "string");
            }
        }
    }

    /** JSON-LD 1.1 Processing Algorithms, section 8.6: sixteen digits, with no trailing zeros but one. */
    private static String lexicalOf(double number) {
        BigDecimal rounded = new BigDecimal(number).round(DOUBLE_DIGITS).stripTrailingZeros();
        String digits = rounded.unscaledValue().abs().toString();
        return (number < 0 ? "-" : "") + digits.charAt(0) + "." + (digits.length() > 1 ? digits.substring(1) : "0")
                + "E" + (rounded.precision() - rounded.scale() - 1);
    }
}
