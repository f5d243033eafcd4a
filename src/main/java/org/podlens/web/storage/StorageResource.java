package org.podlens.web.storage;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HEAD;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import org.podlens.access.Access;
import org.podlens.access.Mode;
import org.podlens.identity.Caller;
import org.podlens.refusal.Refusal;
import org.podlens.storage.Pod;
import org.podlens.storage.ResourcePath;
import org.podlens.web.identity.CurrentCaller;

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

    @GET
    public Response get(@Context HttpServletRequest request) {
        return reading.read(target(request, Mode.READ), request, true);
    }

    @HEAD
    public Response head(@Context HttpServletRequest request) {
        return reading.read(target(request, Mode.READ), request, false);
    }

    @PUT
    public Response put(@Context HttpServletRequest request) {
        return writing.put(target(request, Mode.WRITE), request);
    }

    @DELETE
    public Response delete(@Context HttpServletRequest request) {
        return writing.delete(target(request, Mode.WRITE), request);
    }

    private Target target(HttpServletRequest request, Mode needed) {
        String raw = request.getRequestURI();
        ResourcePath path = raw.equals("/") ? null : ResourcePath.parse(raw);
        if (path == null || path.lineage().stream().noneMatch(ResourcePath::isRoot) || !Pod.isName(path.pod())) {
            throw Refusal.notFound();
        }
        Caller who = caller.get();
        return new Target(path, who, access.require(who, path, needed));
    }
}
