package org.podlens.web.operations;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponse.Status;
import org.eclipse.microprofile.health.Readiness;
import org.eclipse.microprofile.health.Startup;
import org.podlens.web.reply.JsonReplies;

/**
 * The MicroProfile Health routes. WildFly serves them on its management port only, and Liberty only with a feature, so
 * the application serves them too: one probe then works on every server.
 */
@Path("/health")
@ApplicationScoped
public class HealthResource {

    @Inject
    @Readiness
    Instance<HealthCheck> readiness;

    @Inject
    @Startup
    Instance<HealthCheck> startup;

    @GET
    public Response all() {
        return report(Stream.concat(readiness.stream(), startup.stream()));
    }

    @GET
    @Path("live")
    public Response live() {
        return report(Stream.empty());
    }

    @GET
    @Path("ready")
    public Response ready() {
        return report(readiness.stream());
    }

    @GET
    @Path("started")
    public Response started() {
        return report(startup.stream());
    }

    private static Response report(Stream<HealthCheck> checks) {
        List<HealthCheckResponse> results = checks.map(HealthCheck::call).toList();
        boolean up = results.stream().allMatch(result -> result.getStatus() == Status.UP);
        ObjectNode json = JsonReplies.object().put("status", (up ? Status.UP : Status.DOWN).name());
        ArrayNode list = json.putArray("checks");
        results.forEach(result -> list.addObject()
                .put("name", result.getName())
                .put("status", result.getStatus().name()));
        return JsonReplies.ok(json)
                .status(up ? Response.Status.OK : Response.Status.SERVICE_UNAVAILABLE)
                .build();
    }
}
