package org.podlens.web.provision;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.podlens.identity.Agent;
import org.podlens.provision.Provisioning;
import org.podlens.settings.BaseUrl;
import org.podlens.settings.Setting;
import org.podlens.settings.Settings;
import org.podlens.storage.Pod;
import org.podlens.web.identity.CurrentCaller;
import org.podlens.web.reply.JsonReplies;
import org.podlens.web.request.Bodies;
import org.podlens.web.request.Fields;

/** Gives the caller a pod. */
@Path("/provision")
@ApplicationScoped
public class ProvisionResource {

    @Inject
    CurrentCaller caller;

    @Inject
    Provisioning provisioning;

    @Inject
    Bodies bodies;

    @Inject
    Settings settings;

    @POST
    public Response provision(@Context HttpServletRequest request) {
        Agent agent = caller.get().requireAgent();
        Pod pod = provisioning.provision(agent, nameIn(request));
        BaseUrl base = settings.baseUrl();
        String storage = pod.root().url(base);
        ObjectNode json = JsonReplies.object()
                .put("id", agent.id())
                .put("name", pod.name())
                .put("storage", storage);
        pod.profile(base).ifPresent(profile -> json.put("profile", profile.url(base)));
        return JsonReplies.created(storage, json).build();
    }

    private Optional<String> nameIn(HttpServletRequest request) {
        byte[] body = bodies.read(request, Setting.MAX_REQUEST_SIZE);
        if (body.length == 0) {
            return Optional.empty();
        }
        Fields fields = bodies.fields(request, body);
        Optional<String> name = fields.optionalText("name");
        fields.check();
        return name;
    }
}
