package org.podlens.web.storage;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.podlens.access.Acr;
import org.podlens.access.Mode;
import org.podlens.identity.Caller;
import org.podlens.ldp.Containers;
import org.podlens.platform.refusal.Refusal;
import org.podlens.platform.settings.BaseUrl;
import org.podlens.platform.settings.LiveSettings;
import org.podlens.rdf.Terms;
import org.podlens.rdf.patch.Patch;
import org.podlens.rdf.syntax.Syntax;
import org.podlens.resources.Target;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.pods.Entry;
import org.podlens.storage.pods.ResourceStore;
import org.podlens.views.ViewLifeCycle;
import org.podlens.views.bindings.BindingStore;
import org.podlens.views.bindings.CachedBindings;
import org.podlens.web.discovery.StorageDescriptionResource;
import org.podlens.web.reply.LinkHeaders;
import org.podlens.web.reply.RdfReplies;

/** The headers that describe a resource. */
@ApplicationScoped
public class ResourceHeaders {
    private static final String PATCHES = Patch.N3 + ", " + Patch.SPARQL;
    private static final String RDF = String.join(", ", RdfReplies.TYPES);

    @Inject
    BindingStore bindings;

    @Inject
    CachedBindings cached;

    @Inject
    ResourceStore resources;

    @Inject
    LiveSettings settings;

    /** The links that follow from the path alone, and so tell nobody anything. */
    Response.ResponseBuilder place(Response.ResponseBuilder response, ResourcePath path) {
        BaseUrl base = settings.baseUrl();
        return response.header("Link", LinkHeaders.of(Acr.urlOf(path, base), "acl"))
                .header("Link", LinkHeaders.of(base.resolve("/" + path.pod() + "/"), Terms.PIM + "storage"))
                .header(
                        "Link",
                        LinkHeaders.of(
                                base.resolve(StorageDescriptionResource.ROUTE + path.pod()),
                                Terms.SOLID + "storageDescription"));
    }

    Response.ResponseBuilder describe(Response.ResponseBuilder response, Target target, Entry entry) {
        ResourcePath path = target.path();
        response.header("Content-Security-Policy", "sandbox")
                .header(
                        "WAC-Allow",
                        "user=\"" + wordsFor(target.modes()) + "\",public=\""
                                + wordsFor(target.gate().modesOf(Caller.ANONYMOUS)) + '"')
                .header("Link", LinkHeaders.of(Terms.LDP + "Resource", "type"));
        if (path.isContainer()) {
            Containers.typesOf(path).forEach(type -> response.header("Link", LinkHeaders.of(type, "type")));
        } else {
            response.header(
                    "Link",
                    LinkHeaders.of(
                            Terms.LDP + (Syntax.of(entry.contentType()).isPresent() ? "RDFSource" : "NonRDFSource"),
                            "type"));
        }
        if (path.isRoot()) {
            String owner = target.gate().pod().orElseThrow().owner();
            response.header("Link", LinkHeaders.of(owner, Terms.SOLID + "owner"))
                    .header("Link", LinkHeaders.of(owner, Terms.SOLID + "podOwner"));
        }
        methods(response, target, Optional.of(entry));
        return entry.kind().isDerived() ? response : linkViews(response, target);
    }

    /** With no entry, all that a path of this form can take. */
    Response.ResponseBuilder methods(Response.ResponseBuilder response, Target target, Optional<Entry> entry) {
        ResourcePath path = target.path();
        if (entry.filter(found -> found.kind().isDerived()).isPresent()) {
            return ofView(response, target);
        }
        boolean patchable = path.isContainer()
                || entry.filter(found -> Syntax.of(found.contentType()).isEmpty())
                        .isEmpty();
        return response.header(
                        "Allow",
                        "GET, HEAD, OPTIONS, PUT" + (path.isContainer() ? ", POST" : "") + (patchable ? ", PATCH" : "")
                                + (path.isRoot() ? "" : ", DELETE"))
                .header("Accept-Put", path.isContainer() ? RDF : RDF + ", */*")
                .header("Accept-Post", path.isContainer() ? RDF + ", */*" : null)
                .header("Accept-Patch", patchable ? PATCHES : null);
    }

    /** Adds what helps a client past a refused write. */
    Response.ResponseBuilder explain(Response.ResponseBuilder response, Target target, Refusal refusal) {
        return switch (refusal.reason()) {
            case READ_ONLY ->
                bindings.covering(target.path()).isPresent()
                        ? ofView(response, target)
                        : methods(response, target, resources.find(target.path()));
            case UNSUPPORTED_TYPE -> methods(response, target, Optional.empty());
            // A patch can create a document, but rdflib.js sends one only where it has seen this header.
            case NOT_FOUND -> response.header("Accept-Patch", PATCHES);
            case CONFLICT -> linkViews(response, target);
            default -> response;
        };
    }

    private Response.ResponseBuilder ofView(Response.ResponseBuilder response, Target target) {
        boolean deletable = target.may(Mode.WRITE)
                && cached.isDestination(target.gate().pod().orElseThrow(), target.path());
        return response.header("Allow", "GET, HEAD, OPTIONS" + (deletable ? ", DELETE" : ""));
    }

    /** Who may only read a source is not told where its views are. */
    private Response.ResponseBuilder linkViews(Response.ResponseBuilder response, Target target) {
        if (target.may(Mode.WRITE)) {
            for (ResourcePath view : cached.destinationsOf(target.gate().pod().orElseThrow(), target.path())) {
                response.header("Link", LinkHeaders.of(view.url(settings.baseUrl()), ViewLifeCycle.HAS_VIEW));
            }
        }
        return response;
    }

    private static String wordsFor(Set<Mode> modes) {
        StringJoiner words = new StringJoiner(" ");
        for (Mode mode : List.of(Mode.READ, Mode.WRITE, Mode.APPEND)) {
            if (modes.contains(mode)) {
                words.add(mode.name().toLowerCase(Locale.ROOT));
            }
        }
        if (modes.contains(Mode.READ_POLICIES) && modes.contains(Mode.WRITE_POLICIES)) {
            words.add("control");
        }
        return words.toString();
    }
}
