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
import java.util.function.Function;
import org.podlens.access.Access;
import org.podlens.access.Gate;
import org.podlens.access.Mode;
import org.podlens.identity.Caller;
import org.podlens.refusal.Refusal;
import org.podlens.storage.Pods;
import org.podlens.storage.ResourcePath;
import org.podlens.views.ShortIds;
import org.podlens.web.identity.CurrentCaller;
import org.podlens.web.reply.Problem;

/** Whatever no other route serves is a path in a pod. */
@Path("/{path: .+}")
@ApplicationScoped
public class StorageResource {
    @Inject
    CurrentCaller caller;

    @Inject
    Access access;

    @Inject
    Pods pods;

    @Inject
    Reading reading;

    @Inject
    Writing writing;

    @Inject
    ResourceHeaders headers;

    @GET
    public Response get(@Context HttpServletRequest request) {
        return answer(request, target -> reading.read(target.require(Mode.READ), request));
    }

    @HEAD
    public Response head(@Context HttpServletRequest request) {
        return get(request);
    }

    @OPTIONS
    public Response options(@Context HttpServletRequest request) {
        return answer(request, reading::options);
    }

    @PUT
    public Response put(@Context HttpServletRequest request) {
        return answer(request, target -> writing.put(target.require(Mode.WRITE), request));
    }

    @POST
    public Response post(@Context HttpServletRequest request) {
        return answer(request, target -> writing.post(target.require(Mode.APPEND), request));
    }

    @PATCH
    public Response patch(@Context HttpServletRequest request) {
        return answer(request, target -> writing.patch(target.require(Mode.APPEND), request));
    }

    @DELETE
    public Response delete(@Context HttpServletRequest request) {
        return answer(request, target -> writing.delete(target.require(Mode.WRITE), request));
    }

    private Response answer(HttpServletRequest request, Function<Target, Response.ResponseBuilder> method) {
        ResourcePath path = pathOf(request.getRequestURI());
        Gate gate = access.at(path);
        Caller who = caller.get();
        Target target = new Target(path, who, gate, gate.modesOf(who));
        Response.ResponseBuilder response;
        try {
            response = method.apply(target);
        } catch (Refusal refusal) {
            response = headers.explain(Problem.of(refusal).toResponse(request), target, refusal);
        }
        // On refusals too: an owner who has denied herself needs the way to the policies.
        return headers.place(response, path).build();
    }

    private ResourcePath pathOf(String raw) {
        if (!raw.startsWith(ShortIds.ROUTE)) {
            return ResourcePath.inPod(raw);
        }
        return ShortIds.in(
                pods.firstOf(caller.get().requireAgent().id())
                        .orElseThrow(Refusal::notFound)
                        .name(),
                raw);
    }
}
