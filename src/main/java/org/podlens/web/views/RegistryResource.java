package org.podlens.web.views;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;
import org.podlens.refusal.Refusal;
import org.podlens.settings.Settings;
import org.podlens.views.Registered;
import org.podlens.views.Registry;
import org.podlens.web.identity.CurrentCaller;
import org.podlens.web.reply.JsonReplies;
import org.podlens.web.request.Bodies;

/** The registry of view definitions. */
@Path("/views/registry")
@ApplicationScoped
public class RegistryResource {

    @Inject
    CurrentCaller caller;

    @Inject
    Registry registry;

    @Inject
    Bodies bodies;

    @Inject
    Settings settings;

    @POST
    public Response register(@Context HttpServletRequest request) {
        // Before the body is read, so that nobody else can have it parsed.
        registry.requireAllowed(caller.get());
        ObjectNode json = json(registry.register(caller.get(), DefinitionJson.read(bodies.json(request))));
        return JsonReplies.created(json.get("id").textValue(), json).build();
    }

    @GET
    public Response list(@QueryParam("cursor") @Nullable String cursor) {
        caller.get().requireAgent();
        return JsonReplies.page("definitions", registry.list(cursor).map(this::json));
    }

    @GET
    @Path("{id}")
    public Response read(@PathParam("id") String id) {
        caller.get().requireAgent();
        return JsonReplies.ok(json(registry.find(id).orElseThrow(Refusal::notFound)))
                .build();
    }

    @DELETE
    @Path("{id}")
    public Response remove(@PathParam("id") String id) {
        registry.remove(caller.get(), id);
        return Response.noContent().build();
    }

    private ObjectNode json(Registered registered) {
        return DefinitionJson.write(registered, settings.baseUrl());
    }
}
