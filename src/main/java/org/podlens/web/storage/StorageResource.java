package org.podlens.web.storage;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HEAD;
import jakarta.ws.rs.OPTIONS;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.function.BiFunction;
import org.podlens.access.Access;
import org.podlens.access.Gate;
import org.podlens.access.Mode;
import org.podlens.identity.Caller;
import org.podlens.refusal.Refusal;
import org.podlens.storage.ResourcePath;
import org.podlens.web.identity.CurrentCaller;
import org.podlens.web.reply.Problem;

/** Whatever no other route serves is a path in a pod. */
@Path("/{path: .*}")
@ApplicationScoped
public class StorageResource {
    @Inject
    CurrentCaller caller;

    @Inject
    Access access;

    @Inject
    Reading reading;

    @Inject
    Writing writing;

    @Inject
    ResourceHeaders headers;

    @GET
    public Response get(@Context HttpServletRequest request) {
        return reading.read(target(request).require(Mode.READ), request);
    }

    @HEAD
    public Response head(@Context HttpServletRequest request) {
        return get(request);
    }

    @OPTIONS
    public Response options(@Context HttpServletRequest request) {
        return reading.options(target(request));
    }

    @PUT
    public Response put(@Context HttpServletRequest request) {
        return change(target(request).require(Mode.WRITE), request, writing::put);
    }

    @POST
    public Response post(@Context HttpServletRequest request) {
        return change(target(request).require(Mode.APPEND), request, writing::post);
    }

    @PATCH
    public Response patch(@Context HttpServletRequest request) {
        return change(target(request).require(Mode.APPEND), request, writing::patch);
    }

    @DELETE
    public Response delete(@Context HttpServletRequest request) {
        return change(target(request).require(Mode.WRITE), request, writing::delete);
    }

    private Response change(
            Target target,
            HttpServletRequest request,
            BiFunction<Target, HttpServletRequest, Response.ResponseBuilder> method) {
        try {
            return method.apply(target, request).build();
        } catch (Refusal refusal) {
            return headers.explain(Problem.of(refusal).toResponse(request), target, refusal)
                    .build();
        }
    }

    private Target target(HttpServletRequest request) {
        ResourcePath path = ResourcePath.inPod(request.getRequestURI());
        // On refusals too: an owner who has denied herself needs the way to the policies.
        request.setAttribute(PlaceLinks.ATTRIBUTE, headers.placeOf(path));
        Gate gate = access.at(path);
        Caller who = caller.get();
        return new Target(path, who, gate, gate.modesOf(who));
    }
}
