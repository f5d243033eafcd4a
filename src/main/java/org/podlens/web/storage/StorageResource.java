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
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.podlens.access.Access;
import org.podlens.access.Mode;
import org.podlens.platform.refusal.Refusal;
import org.podlens.platform.settings.LiveSettings;
import org.podlens.rdf.patch.Patch;
import org.podlens.resources.Precondition;
import org.podlens.resources.ResourceReads;
import org.podlens.resources.ResourceWrites;
import org.podlens.resources.StrictDeletes;
import org.podlens.resources.Target;
import org.podlens.storage.Content;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.groups.GroupCommit;
import org.podlens.storage.pods.Entry;
import org.podlens.storage.pods.PodStore;
import org.podlens.views.making.CurrentResources;
import org.podlens.views.requested.ShortIds;
import org.podlens.web.identity.CurrentCaller;
import org.podlens.web.reply.Problem;
import org.podlens.web.reply.Representation;
import org.podlens.web.request.ConditionHeaders;

/** Whatever no other route serves is a path in a pod. */
@Path("/{path: .+}")
@ApplicationScoped
public class StorageResource {
    @Inject
    CurrentCaller caller;

    @Inject
    Access access;

    @Inject
    PodStore pods;

    @Inject
    ResourceReads reads;

    @Inject
    ReadReplies reading;

    @Inject
    WriteBodies bodies;

    @Inject
    ResourceWrites writes;

    @Inject
    StrictDeletes strictDeletes;

    @Inject
    CurrentResources current;

    @Inject
    LiveSettings settings;

    @Inject
    ResourceHeaders headers;

    @GET
    public Response get(@Context HttpServletRequest http) {
        ResourcePath path = pathOf(http.getRequestURI());
        return reads.findAtOnce(caller.presumed(), path)
                .map(found -> answer(http, found.target(), request -> reading.read(request, found)))
                .orElseGet(() ->
                        answer(http, decide(path), request -> reading.read(request, reads.find(request.target()))));
    }

    @HEAD
    public Response head(@Context HttpServletRequest http) {
        return get(http);
    }

    /** Who may not read is answered by the form of the path alone. */
    @OPTIONS
    public Response options(@Context HttpServletRequest http) {
        return answer(
                http,
                request -> headers.methods(
                        Response.noContent(),
                        request.target(),
                        request.target().may(Mode.READ) ? current.find(request.path()) : Optional.empty()));
    }

    @PUT
    public Response put(@Context HttpServletRequest http) {
        return store(http, Mode.WRITE, (request, precondition) -> {
            Content content = bodies.content(request, request.path().isContainer());
            return replyTo(writes.put(request.caller(), request.path(), request.url(), content, precondition));
        });
    }

    @POST
    public Response post(@Context HttpServletRequest http) {
        return store(http, Mode.APPEND, (request, precondition) -> {
            boolean asContainer = request.asksForContainer();
            Content content = bodies.content(request, asContainer);
            return replyTo(
                    writes.post(request.caller(), request.path(), request.slug(), asContainer, content, precondition));
        });
    }

    @PATCH
    public Response patch(@Context HttpServletRequest http) {
        return answer(http, request -> {
            Precondition precondition = request.admit(Mode.APPEND);
            Patch patch = bodies.patch(request);
            request.target().requireFor(patch);
            return replyTo(writes.patch(request.caller(), request.path(), request.url(), patch, precondition));
        });
    }

    @DELETE
    public Response delete(@Context HttpServletRequest http) {
        return answer(http, request -> {
            Precondition precondition = request.admit(Mode.WRITE);
            strictDeletes.admit(request.target(), access::at);
            if (new ConditionHeaders(http).isConditional()) {
                // The conditions are held against a view as a reader would now get it.
                current.find(request.path());
            }
            writes.delete(request.caller(), request.path(), precondition);
            return Response.noContent();
        });
    }

    /**
     * The write decides under the pod's lock, so a small body is let in by the policies that this node saw last. If it is
     * then refused, today's policies say whether its author may learn why.
     */
    private Response store(
            HttpServletRequest http,
            Mode mode,
            BiFunction<StorageRequest, Precondition, Response.ResponseBuilder> write) {
        Function<StorageRequest, Response.ResponseBuilder> method =
                request -> write.apply(request, request.admit(mode));
        ResourcePath path = pathOf(http.getRequestURI());
        Optional<Target> presumed = Optional.of(path)
                .filter(any -> http.getContentLengthLong() >= 0 && GroupCommit.suits(http.getContentLengthLong()))
                .flatMap(access::presumedAt)
                .map(gate -> new Target(caller.get(), gate))
                .filter(target ->
                        target.may(mode) && (target.may(Mode.READ) || !new ConditionHeaders(http).namesVersion()));
        if (presumed.isEmpty()) {
            return answer(http, decide(path), method);
        }
        try {
            StorageRequest request = new StorageRequest(http, presumed.get(), settings.baseUrl());
            return headers.place(method.apply(request), request.path()).build();
        } catch (Refusal refusal) {
            return answer(http, decide(path), request -> {
                request.admit(mode);
                throw refusal;
            });
        }
    }

    private Response answer(HttpServletRequest http, Function<StorageRequest, Response.ResponseBuilder> method) {
        return answer(http, decide(pathOf(http.getRequestURI())), method);
    }

    private Target decide(ResourcePath path) {
        return new Target(caller.get(), access.at(path));
    }

    private Response answer(
            HttpServletRequest http, Target target, Function<StorageRequest, Response.ResponseBuilder> method) {
        Response.ResponseBuilder response;
        try {
            response = method.apply(new StorageRequest(http, target, settings.baseUrl()));
        } catch (Refusal refusal) {
            response = headers.explain(Problem.of(refusal).toResponse(http), target, refusal);
        }
        // On refusals too: an owner who has denied herself needs the way to the policies.
        return headers.place(response, target.path()).build();
    }

    private Response.ResponseBuilder replyTo(ResourceWrites.Stored stored) {
        Entry entry = stored.entry();
        Response.ResponseBuilder response = stored.created()
                ? Response.status(Response.Status.CREATED)
                        .header("Location", entry.path().url(settings.baseUrl()))
                : Response.noContent();
        return stored.known() ? Representation.versioned(response, entry.etag(), entry.modified()) : response;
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
