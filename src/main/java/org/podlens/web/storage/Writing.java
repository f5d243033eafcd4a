package org.podlens.web.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.core.Response;
import java.util.Collections;
import java.util.regex.Pattern;
import org.podlens.access.Mode;
import org.podlens.ldp.Containers;
import org.podlens.ldp.RdfDocuments;
import org.podlens.rdf.Patch;
import org.podlens.rdf.Syntax;
import org.podlens.rdf.Terms;
import org.podlens.rdf.Triples;
import org.podlens.refusal.Refusal;
import org.podlens.settings.Setting;
import org.podlens.settings.Settings;
import org.podlens.storage.Content;
import org.podlens.storage.Entry;
import org.podlens.storage.Placement;
import org.podlens.storage.Precondition;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.Slug;
import org.podlens.storage.Writer;
import org.podlens.views.BindingStore;
import org.podlens.views.Bindings;
import org.podlens.views.CurrentResources;
import org.podlens.web.reply.Representation;
import org.podlens.web.request.Bodies;
import org.podlens.web.request.Conditions;
import org.podlens.web.request.EscapedRequest;
import org.podlens.web.request.MediaTypes;

/** PUT, POST, PATCH and DELETE. */
@ApplicationScoped
public class Writing {
    private static final Pattern CONTAINER_LINK =
            Pattern.compile("<" + Pattern.quote(Terms.LDP) + "(Basic)?Container>[^,<]*;\\s*rel=\"?type\\b");

    @Inject
    Writer writer;

    @Inject
    Bindings bindings;

    @Inject
    BindingStore bindingStore;

    @Inject
    CurrentResources current;

    @Inject
    Containers containers;

    @Inject
    RdfDocuments documents;

    @Inject
    Bodies bodies;

    @Inject
    Settings settings;

    Response.ResponseBuilder put(Target target, HttpServletRequest request) {
        ResourcePath path = target.path();
        Precondition precondition = target.preconditionOf(request);
        Content content = contentOf(path, path.isContainer(), request);
        if (!path.isContainer()) {
            return replyTo(writer.put(target.caller(), path, content, precondition), true);
        }
        Triples sent = triplesOf(content, path);
        return replyTo(
                writer.edit(
                        target.caller(),
                        path,
                        precondition,
                        old -> containers.describe(path, sent, target.may(Mode.READ))),
                target.may(Mode.READ));
    }

    Response.ResponseBuilder post(Target target, HttpServletRequest request) {
        boolean asContainer = Collections.list(request.getHeaders("Link")).stream()
                .anyMatch(link -> CONTAINER_LINK.matcher(link).find());
        Precondition precondition = target.preconditionOf(request);
        Content content = contentOf(target.path(), asContainer, request);
        String wish = request.getHeader("Slug");
        Slug slug = wish == null ? Slug.NONE : Slug.of(EscapedRequest.escapeOctets(wish));
        return replyTo(
                writer.add(
                        target.caller(),
                        target.path(),
                        target.may(Mode.READ) ? slug : slug.blurred(),
                        asContainer,
                        precondition,
                        path -> asContainer ? containers.describe(path, triplesOf(content, path), false) : content),
                true);
    }

    Response.ResponseBuilder patch(Target target, HttpServletRequest request) {
        ResourcePath path = target.path();
        String url = path.url(settings.baseUrl());
        if (bindingStore.covering(path).isPresent()) {
            // Said before the body is read, which for a view is likely some JSON patch.
            throw Placement.readOnlyView();
        }
        byte[] body = bodies.read(request, Setting.MAX_REQUEST_SIZE);
        Patch patch = Patch.parse(MediaTypes.essenceOf(Bodies.typeOf(request)), body, url, documents.deadline());
        if (patch.reads()) {
            target.require(Mode.READ);
        }
        if (patch.deletes()) {
            target.require(Mode.WRITE);
        }
        return replyTo(
                writer.edit(
                        target.caller(),
                        path,
                        target.preconditionOf(request),
                        old -> path.isContainer()
                                ? containers.patch(path, old, patch)
                                : documents.patch(old, patch, url)),
                target.may(Mode.READ));
    }

    Response.ResponseBuilder delete(Target target, HttpServletRequest request) {
        ResourcePath path = target.path();
        Precondition precondition = target.preconditionOf(request);
        if (bindingStore.isDestination(path)) {
            if (new Conditions(request).isConditional()) {
                // The conditions are held against the view as a reader would now get it.
                current.find(path);
            }
            if (bindings.unbind(target.caller(), path, precondition)) {
                return Response.noContent();
            }
        }
        writer.delete(target.caller(), path, precondition);
        return Response.noContent();
    }

    private Content contentOf(ResourcePath target, boolean forContainer, HttpServletRequest request) {
        byte[] body = bodies.read(request, forContainer ? Setting.MAX_REQUEST_SIZE : Setting.MAX_RESOURCE_SIZE);
        if (forContainer && new String(body, UTF_8).isBlank()) {
            return new Content(Syntax.TURTLE.mediaType(), body);
        }
        Content content = new Content(Bodies.typeOf(request), body);
        if (forContainer && Syntax.of(content.type()).isEmpty()) {
            throw Refusal.invalid(
                    "A container takes only Turtle or JSON-LD; to store a document, leave out the trailing slash");
        }
        documents.check(content, target.url(settings.baseUrl()));
        return content;
    }

    private Triples triplesOf(Content content, ResourcePath path) {
        return documents.read(content.bytes(), content.type(), path.url(settings.baseUrl()));
    }

    /** The version is told only to who may read the result, or has sent all of it. */
    private Response.ResponseBuilder replyTo(Writer.Stored stored, boolean withVersion) {
        Entry entry = stored.entry();
        Response.ResponseBuilder response = stored.created()
                ? Response.status(Response.Status.CREATED)
                        .header("Location", entry.path().url(settings.baseUrl()))
                : Response.noContent();
        return withVersion ? Representation.versioned(response, entry.etag(), entry.modified()) : response;
    }
}
