package org.podlens.web.operations;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import org.podlens.jobs.FailedJobs;
import org.podlens.jobs.Outbox;
import org.podlens.operations.Operators;
import org.podlens.refusal.Refusal;
import org.podlens.settings.Settings;
import org.podlens.web.identity.CurrentCaller;
import org.podlens.web.reply.JsonReplies;

/** What an operator may see and do. None of it names a pod, a resource or its content. */
@Path("/operator")
@ApplicationScoped
public class OperatorResource {
    private static final int MOST_FAILED_JOBS = 100;

    @Inject
    CurrentCaller caller;

    @Inject
    Operators operators;

    @Inject
    Settings settings;

    @Inject
    Outbox outbox;

    @Inject
    FailedJobs failedJobs;

    @GET
    @Path("settings")
    public Response settings() {
        operators.require(caller.get());
        ObjectNode json = JsonReplies.object();
        ArrayNode items = json.putArray("settings");
        for (Settings.InForce each : settings.inForce()) {
            items.addObject()
                    .put("key", each.key())
                    .put("value", each.value())
                    .put("source", each.source())
                    .put("badValueIgnored", each.badValueIgnored());
        }
        return JsonReplies.ok(json).build();
    }

    @GET
    @Path("jobs")
    public Response jobs() {
        operators.require(caller.get());
        Outbox.Backlog backlog = outbox.backlog();
        ObjectNode json = JsonReplies.object()
                .put("waiting", backlog.size())
                .put("failing", backlog.failing())
                .put("oldestSeconds", backlog.oldest().toSeconds());
        ArrayNode items = json.putArray("failed");
        for (FailedJobs.Failed job : failedJobs.oldest(MOST_FAILED_JOBS)) {
            items.addObject()
                    .put("id", job.id())
                    .put("kind", job.kind())
                    .put("attempts", job.failures())
                    .put("error", job.fault())
                    .put("created", job.created().toString())
                    .put("nextAttempt", job.nextTry().toString());
        }
        return JsonReplies.ok(json).build();
    }

    @POST
    @Path("jobs/{id}/retry")
    public Response retry(@PathParam("id") String id) {
        operators.require(caller.get());
        if (!failedJobs.retry(id)) {
            throw Refusal.notFound();
        }
        return Response.accepted().build();
    }
}
