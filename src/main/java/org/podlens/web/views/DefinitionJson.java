package org.podlens.web.views;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.podlens.settings.BaseUrl;
import org.podlens.views.Definition;
import org.podlens.views.Language;
import org.podlens.views.Registered;
import org.podlens.views.Selection;
import org.podlens.web.reply.JsonReplies;
import org.podlens.web.request.Fields;

/** A definition on the wire. */
final class DefinitionJson {

    private DefinitionJson() {}

    static Definition read(Fields body) {
        Optional<String> name = body.text("name")
                .flatMap(text -> text.length() > Definition.MAX_NAME_LENGTH
                        ? body.reject("name", "must not be longer than " + Definition.MAX_NAME_LENGTH + " characters")
                        : Optional.of(text));
        Optional<String> description = body.optionalText("description");
        Optional<String> purpose = body.optionalText("purpose");
        Optional<Selection> selection = readSelection(body);
        body.check();
        return new Definition(
                name.orElseThrow(), description.orElse(null), purpose.orElse(null), selection.orElseThrow());
    }

    static Optional<Selection> readSelection(Fields body) {
        Optional<Language> language = body.text("type")
                .flatMap(type -> Language.named(type).or(() -> body.reject("type", "must be graphql or oada")));
        if (language.equals(Optional.of(Language.OADA))) {
            if (body.has("schema")) {
                body.reject("schema", "must be left out of an oada definition");
            }
            JsonNode view = body.node().path("query");
            if (view.isObject()) {
                body.node().put("query", view.toString());
            }
            return body.text("query").map(text -> new Selection(Language.OADA, null, text));
        }
        Optional<String> schema = body.text("schema");
        Optional<String> query = body.text("query");
        return language.flatMap(known -> query.map(text -> new Selection(known, schema.orElse(null), text)));
    }

    static ObjectNode write(Registered registered, BaseUrl base) {
        Definition definition = registered.definition();
        ObjectNode json = JsonReplies.object()
                .put("id", uriOf(registered.id(), base))
                .put("type", definition.selection().language().type())
                .put("name", definition.name())
                .put("description", definition.description())
                .put("purpose", definition.purpose())
                .put("schema", definition.selection().schema())
                .put("query", definition.selection().query());
        json.properties().removeIf(field -> field.getValue().isNull());
        return json;
    }

    static String uriOf(String id, BaseUrl base) {
        return base.resolve(Registered.ROUTE + id);
    }

    /** The id in a definition's URI. A URI that is none gives an id that no definition has. */
    static String idOf(String uri, BaseUrl base) {
        return base.pathOf(uri)
                .filter(path -> path.startsWith(Registered.ROUTE))
                .map(path -> path.substring(Registered.ROUTE.length()))
                .orElse("");
    }
}
