package org.podlens.web.access;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HEAD;
import jakarta.ws.rs.OPTIONS;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.podlens.access.Access;
import org.podlens.access.Acr;
import org.podlens.access.Acrs;
import org.podlens.access.Mode;
import org.podlens.ldp.RdfDocuments;
import org.podlens.rdf.Patch;
import org.podlens.rdf.Syntax;
import org.podlens.rdf.Terms;
import org.podlens.rdf.Triples;
import org.podlens.refusal.Refusal;
import org.podlens.settings.BaseUrl;
import org.podlens.settings.Setting;
import org.podlens.settings.Settings;
import org.podlens.storage.ResourcePath;
import org.podlens.views.CurrentResources;
import org.podlens.web.identity.CurrentCaller;
import org.podlens.web.reply.Links;
import org.podlens.web.reply.RdfReplies;
import org.podlens.web.reply.Representation;
import org.podlens.web.request.Bodies;
import org.podlens.web.request.Conditions;
import org.podlens.web.request.MediaTypes;

/** An access control resource. It comes and goes with its resource, so it cannot be created or deleted. */
@Path(Acr.ROUTE + "/{path: .*}")
@ApplicationScoped
public class AcrResource {
    @Inject
    CurrentCaller caller;

    @Inject
    Access access;

    @Inject
    Acrs acrs;

    @Inject
    CurrentResources current;

    @Inject
    RdfDocuments documents;

    @Inject
    Bodies bodies;

    @Inject
    Settings settings;

    @GET
    public Response get(@Context HttpServletRequest request) {
        Acr acr = acrs.read(caller.get(), guarded(request, Mode.READ_POLICIES));
        Syntax syntax = RdfReplies.syntaxFor(request);
        String etag = Representation.etagOf(acr.turtle().etag(), syntax);
        return described(
                new Representation(syntax.mediaType(), etag, dateOf(acr), syntax.write(acr.triples(settings.baseUrl())))
                        .answer(request));
    }

    @HEAD
    public Response head(@Context HttpServletRequest request) {
        return get(request);
    }

    @OPTIONS
    public Response options() {
        Response.ResponseBuilder response = Response.noContent();
        Stream.of("Read", "Append", "Write", "Control")
                .forEach(mode -> response.header("Link", Links.of(Terms.ACL + mode, Terms.ACP + "grant")));
        Stream.of("agent", "client", "issuer", "vc", "creator", "owner")
                .forEach(name -> response.header("Link", Links.of(Terms.ACP + name, Terms.ACP + "attribute")));
        return described(response);
    }

    @PUT
    public Response put(@Context HttpServletRequest request) {
        ResourcePath path = guarded(request, Mode.WRITE_POLICIES);
        Triples triples = documents.read(
                bodies.read(request, Setting.MAX_REQUEST_SIZE),
                Bodies.typeOf(request),
                Acr.urlOf(path, settings.baseUrl()));
        return change(path, request, old -> triples);
    }

    @PATCH
    public Response patch(@Context HttpServletRequest request) {
        ResourcePath path = guarded(request, Mode.WRITE_POLICIES);
        BaseUrl base = settings.baseUrl();
        byte[] body = bodies.read(request, Setting.MAX_REQUEST_SIZE);
        Patch patch = Patch.parse(
                MediaTypes.essenceOf(Bodies.typeOf(request)), body, Acr.urlOf(path, base), documents.deadline());
        if (patch.reads()) {
            access.at(path).require(caller.get(), Mode.READ_POLICIES);
        }
        return change(path, request, old -> {
            Triples triples = old.triples(base);
            patch.applyTo(triples, documents.deadline());
            return triples;
        });
    }

    private Response change(ResourcePath path, HttpServletRequest request, Function<Acr, Triples> change) {
        Conditions conditions = new Conditions(request);
        acrs.change(caller.get(), path, old -> {
            // Inrupt's client sends If-None-Match: * to replace an ACR, so that alone is no condition here.
            if (conditions.namesVersion()) {
                conditions.checkWrite(Optional.of(new Conditions.Validators(
                        Representation.etagsOf(old.turtle().etag()),
                        old.modified().truncatedTo(ChronoUnit.SECONDS))));
            }
            return change.apply(old);
        });
        return described(Response.noContent());
    }

    private ResourcePath guarded(HttpServletRequest request, Mode mode) {
        String raw = request.getRequestURI();
        if (!raw.startsWith(Acr.ROUTE + "/")) {
            throw Refusal.notFound();
        }
        ResourcePath path = ResourcePath.inPod(raw.substring(Acr.ROUTE.length()));
        access.at(path).require(caller.get(), mode);
        // A view has its ACR from the moment that it can be read, which may be before its job has run.
        current.find(path);
        return path;
    }

    /** With a fraction of a second, so that no date passes an old copy of the policies for current. */
    private static Instant dateOf(Acr acr) {
        return acr.modified().plusNanos(1);
    }

    private static Response described(Response.ResponseBuilder response) {
        return response.header("Link", Links.of(Terms.ACP + "AccessControlResource", "type"))
                .header("Allow", "GET, HEAD, OPTIONS, PUT, PATCH")
                .header("Accept-Put", String.join(", ", RdfReplies.TYPES))
                .header("Accept-Patch", Patch.N3 + ", " + Patch.SPARQL)
                .build();
    }
}
