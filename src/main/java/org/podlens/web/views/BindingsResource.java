package org.podlens.web.views;

import static org.podlens.web.views.BindingJson.DEFINITION;
import static org.podlens.web.views.BindingJson.DESTINATION;
import static org.podlens.web.views.BindingJson.SOURCE;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.podlens.identity.Agent;
import org.podlens.paging.Page;
import org.podlens.refusal.Refusal;
import org.podlens.refusal.Violation;
import org.podlens.settings.BaseUrl;
import org.podlens.settings.Settings;
import org.podlens.storage.ResourcePath;
import org.podlens.views.Binding;
import org.podlens.views.BindingStatuses;
import org.podlens.views.Bindings;
import org.podlens.views.Previews;
import org.podlens.views.Selection;
import org.podlens.web.identity.CurrentCaller;
import org.podlens.web.reply.JsonReplies;
import org.podlens.web.request.Bodies;
import org.podlens.web.request.Fields;
import org.podlens.web.views.BindingJson.BindingType;

/** Creates, previews and reports on bindings. A binding is deleted at its destination. */
@Path("/views/bindings")
@ApplicationScoped
public class BindingsResource {

    @Inject
    CurrentCaller caller;

    @Inject
    Bindings bindings;

    @Inject
    Previews previews;

    @Inject
    BindingStatuses statuses;

    @Inject
    Bodies bodies;

    @Inject
    Settings settings;

    @POST
    public Response bind(@Context HttpServletRequest request) {
        Agent agent = caller.get().requireAgent();
        BaseUrl base = settings.baseUrl();
        Fields body = bodies.json(request);
        Optional<BindingType> type = BindingJson.type(body);
        Optional<String> definition = body.text(DEFINITION);
        Optional<ResourcePath> source = BindingJson.place(body, SOURCE, type, base);
        Optional<ResourcePath> destination = BindingJson.place(body, DESTINATION, type, base);
        if (source.isPresent()
                && destination.isPresent()
                && !source.get().pod().equals(destination.get().pod())) {
            for (String field : List.of(SOURCE, DESTINATION)) {
                body.reject(field, "Source Resource and destination resource must be on the same storage");
            }
        }
        body.check();
        Binding binding = bindings.bind(
                agent,
                DefinitionJson.idOf(definition.orElseThrow(), base),
                source.orElseThrow(),
                destination.orElseThrow());
        return JsonReplies.created(binding.destination().url(base), BindingJson.write(binding, base))
                .build();
    }

    @POST
    @Path("preview")
    public Response preview(@Context HttpServletRequest request) {
        Agent agent = caller.get().requireAgent();
        BaseUrl base = settings.baseUrl();
        Fields body = bodies.json(request);
        Optional<BindingType> type = BindingJson.type(body)
                .flatMap(given -> given == BindingType.VIEW_RESOURCE
                        ? Optional.of(given)
                        : body.reject("type", "Preview is only available for VIEW_RESOURCE bindings"));
        boolean inline = body.has("definition");
        if (inline && body.has(DEFINITION)) {
            body.reject("definition", "must not be given together with " + DEFINITION);
        }
        Optional<String> uri = inline ? Optional.empty() : body.text(DEFINITION);
        Optional<Selection> selection =
                inline ? body.object("definition").flatMap(DefinitionJson::readSelection) : Optional.empty();
        Optional<ResourcePath> source = BindingJson.place(body, SOURCE, type, base);
        body.check();
        byte[] view = inline
                ? previews.ofInline(agent, selection.orElseThrow(), source.orElseThrow())
                : previews.ofRegistered(agent, DefinitionJson.idOf(uri.orElseThrow(), base), source.orElseThrow());
        return JsonReplies.ok(view).build();
    }

    @GET
    public Response list(
            @QueryParam("destination") @Nullable String destination, @QueryParam("cursor") @Nullable String cursor) {
        Agent agent = caller.get().requireAgent();
        if (destination != null && cursor != null) {
            throw Refusal.invalid(Violation.inQuery("cursor", "must not be given together with destination"));
        }
        Page<BindingStatuses.Status> page = destination == null
                ? statuses.list(agent, cursor)
                : new Page<>(List.of(statuses.of(agent, place(destination))), Optional.empty());
        return JsonReplies.page("bindings", page.map(status -> BindingJson.write(status, settings.baseUrl())));
    }

    @GET
    @Path("skipped")
    public Response skipped(
            @QueryParam("destination") @Nullable String destination, @QueryParam("cursor") @Nullable String cursor) {
        Agent agent = caller.get().requireAgent();
        return JsonReplies.page(
                "skipped",
                statuses.skips(agent, place(destination), cursor)
                        .map(skip -> JsonReplies.object()
                                .put(SOURCE, skip.source().url(settings.baseUrl()))
                                .put("reason", skip.reason())
                                .put("detail", skip.detail())));
    }

    private ResourcePath place(@Nullable String destination) {
        return Optional.ofNullable(destination)
                .flatMap(url -> ResourcePath.ofUrl(url, settings.baseUrl()))
                .orElseThrow(() -> Refusal.invalid(
                        Violation.inQuery("destination", "must be the URL of a binding's destination")));
    }
}
