package org.podlens.web.provision;

import com.fasterxml.jackson.databind.node.ArrayNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.podlens.storage.Pods;
import org.podlens.web.identity.CurrentCaller;
import org.podlens.web.reply.JsonReplies;

/** Lists the paths of the caller's pods. */
@Path("/list")
@ApplicationScoped
public class PodListResource {

    @Inject
    CurrentCaller caller;

    @Inject
    Pods pods;

    @GET
    public Response list() {
        ArrayNode paths = JsonReplies.object().arrayNode();
        pods.ownedBy(caller.get().requireAgent().id())
                .forEach(pod -> paths.add(pod.root().value()));
        return JsonReplies.ok(paths).build();
    }
}
