package org.podlens.web.views;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.Optional;
import org.podlens.refusal.Refusal;
import org.podlens.settings.BaseUrl;
import org.podlens.storage.ResourcePath;
import org.podlens.views.Binding;
import org.podlens.views.BindingStatuses;
import org.podlens.web.reply.JsonReplies;
import org.podlens.web.request.Fields;

/** A binding on the wire: the request's fields with their checks, and the replies. */
final class BindingJson {

    static final String SOURCE = "sourceResource";
    static final String DESTINATION = "destinationResource";
    static final String DEFINITION = "definitionUri";

    /** The two kinds of binding, under their names in the API. */
    enum BindingType {
        VIEW_RESOURCE,
        VIEW_CONTAINER
    }

    private BindingJson() {}

    static Optional<BindingType> type(Fields body) {
        return body.text("type")
                .flatMap(name -> Arrays.stream(BindingType.values())
                        .filter(type -> type.name().equals(name))
                        .findFirst()
                        .or(() -> body.reject("type", "must be VIEW_RESOURCE or VIEW_CONTAINER")));
    }

    /** The place that a field names, which must be a container or not as the binding's type says. */
    static Optional<ResourcePath> place(Fields body, String field, Optional<BindingType> type, BaseUrl base) {
        Optional<ResourcePath> path;
        try {
            path = body.text(field)
                    .flatMap(url -> ResourcePath.ofUrl(url, base)
                            .or(() ->
                                    body.reject(field, "must be an absolute URL on this server, under " + base + "/")));
        } catch (Refusal malformed) {
            return body.reject(field, String.valueOf(malformed.getMessage()));
        }
        if (path.isPresent() && type.isPresent() && type.get() != typeOf(path.get())) {
            String rule =
                    type.get() == BindingType.VIEW_CONTAINER ? "to end with '/' (container)" : "to not end with '/'";
            return body.reject(field, type.get() + " type requires " + field + " URI " + rule);
        }
        return path;
    }

    static ObjectNode write(Binding binding, BaseUrl base) {
        String destination = binding.destination().url(base);
        return JsonReplies.object()
                .put("id", destination)
                .put("viewResource", destination)
                .put(DEFINITION, DefinitionJson.uriOf(binding.definitionId(), base))
                .put(SOURCE, binding.source().url(base))
                .put(DESTINATION, destination)
                .put("type", typeOf(binding.source()).name());
    }

    static ObjectNode write(BindingStatuses.Status status, BaseUrl base) {
        Binding binding = status.binding();
        ObjectNode json = write(binding, base).put("definitionName", binding.definitionName());
        ObjectNode counts = json.putObject("status")
                .put("made", status.tally().made())
                .put("pending", status.tally().pending())
                .put("skipped", status.tally().vacant());
        status.trouble()
                .ifPresent(trouble -> counts.putObject("failing")
                        .put("jobs", trouble.jobs())
                        .put("attempts", trouble.failures())
                        .put("error", trouble.fault())
                        .put("nextAttempt", trouble.nextTry().toString()));
        String destination = URLEncoder.encode(binding.destination().url(base), UTF_8);
        return json.put("skippedSources", base.resolve("/views/bindings/skipped?destination=" + destination));
    }

    private static BindingType typeOf(ResourcePath path) {
        return path.isContainer() ? BindingType.VIEW_CONTAINER : BindingType.VIEW_RESOURCE;
    }
}
