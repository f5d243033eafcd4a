package org.podlens.web.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.core.Response;
import org.podlens.refusal.Refusal;
import org.podlens.settings.Setting;
import org.podlens.settings.Settings;
import org.podlens.storage.Content;
import org.podlens.storage.Precondition;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.Writer;
import org.podlens.views.BindingStore;
import org.podlens.views.Bindings;
import org.podlens.views.CurrentResources;
import org.podlens.web.reply.Problem;
import org.podlens.web.request.Bodies;
import org.podlens.web.request.Conditions;

/** PUT and DELETE. */
@ApplicationScoped
public class Writing {

    @Inject
    Writer writer;

    @Inject
    Bindings bindings;

    @Inject
    BindingStore bindingStore;

    @Inject
    CurrentResources current;

    @Inject
    Bodies bodies;

    @Inject
    ResourceHeaders headers;

    @Inject
    Settings settings;

    Response put(Target target, HttpServletRequest request) {
        Content content = contentOf(target.path(), request);
        try {
            Writer.Stored stored = writer.put(target.caller(), target.path(), content, preconditionOf(request));
            Response.ResponseBuilder response = stored.created()
                    ? Response.status(Response.Status.CREATED)
                            .header("Location", target.path().url(settings.baseUrl()))
                    : Response.noContent();
            return ResourceHeaders.versioned(response, stored.entry()).build();
        } catch (Refusal refusal) {
            return refuse(refusal, target, request);
        }
    }

    Response delete(Target target, HttpServletRequest request) {
        ResourcePath path = target.path();
        Precondition precondition = preconditionOf(request);
        try {
            if (bindingStore.withDestination(path).isPresent()) {
                if (new Conditions(request).isConditional()) {
                    // The conditions are held against the view as a reader would now get it.
                    current.find(path);
                }
                if (bindings.unbind(target.caller(), path, precondition)) {
                    return Response.noContent().build();
                }
            }
            writer.delete(target.caller(), path, precondition);
            return Response.noContent().build();
        } catch (Refusal refusal) {
            return refuse(refusal, target, request);
        }
    }

    private Content contentOf(ResourcePath path, HttpServletRequest request) {
        byte[] body = bodies.read(request, Setting.MAX_RESOURCE_SIZE);
        if (path.isContainer()) {
            if (!new String(body, UTF_8).isBlank()) {
                throw Refusal.invalid("A container takes no body; to store a document, leave out the trailing slash");
            }
            return Content.NONE;
        }
        String type = request.getHeader("Content-Type");
        if (type == null) {
            throw Refusal.invalid("The Content-Type header is required");
        }
        return new Content(type.endsWith(";") ? type.substring(0, type.length() - 1) : type, body);
    }

    private Response refuse(Refusal refusal, Target target, HttpServletRequest request) {
        Response.ResponseBuilder response = Problem.of(refusal).toResponse(request);
        if (refusal.reason() == Refusal.Reason.READ_ONLY) {
            boolean destination = bindingStore.withDestination(target.path()).isPresent();
            response.header(
                    "Allow",
                    destination ? "GET, HEAD, DELETE" : target.path().isRoot() ? "GET, HEAD, PUT" : "GET, HEAD");
        }
        return (refusal.reason() == Refusal.Reason.CONFLICT ? headers.linkViews(response, target) : response).build();
    }

    private static Precondition preconditionOf(HttpServletRequest request) {
        Conditions conditions = new Conditions(request);
        return entry -> conditions.checkWrite(entry.map(ResourceHeaders::validatorsOf));
    }
}
