package org.podlens.web.storage;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.podlens.access.Access;
import org.podlens.access.Gate;
import org.podlens.audit.AccessLog;
import org.podlens.ldp.RdfDocuments;
import org.podlens.platform.refusal.Refusal;
import org.podlens.rdf.syntax.Syntax;
import org.podlens.resources.Listing;
import org.podlens.resources.ResourceReads;
import org.podlens.resources.ResourceReads.Found;
import org.podlens.resources.Target;
import org.podlens.storage.Content;
import org.podlens.storage.Pod;
import org.podlens.storage.Variants;
import org.podlens.storage.pods.Entry;
import org.podlens.views.requested.RequestedViews;
import org.podlens.web.exchange.Exchange;
import org.podlens.web.reply.JsonReplies;
import org.podlens.web.reply.RdfReplies;
import org.podlens.web.reply.Recheck;
import org.podlens.web.reply.Representation;
import org.podlens.web.request.Accepts;
import org.podlens.web.request.Parameters;

/** GET and HEAD: picks the form of a resource that a request asks for. */
@ApplicationScoped
public class ReadReplies {

    /** The refusals that lie in the document itself. Any other, such as a busy server's, is passed on. */
    private static final Set<Refusal.Reason> UNCONVERTIBLE = Set.of(
            Refusal.Reason.INVALID,
            Refusal.Reason.UNPROCESSABLE,
            Refusal.Reason.TOO_LARGE,
            Refusal.Reason.UNSUPPORTED_TYPE,
            Refusal.Reason.CONFLICT);

    @Inject
    ResourceReads reads;

    @Inject
    RdfDocuments documents;

    @Inject
    ResourceHeaders headers;

    @Inject
    ExportReplies exports;

    @Inject
    AccessLog accessLog;

    @Inject
    Access access;

    /** A date names a whole second, in which a view can change twice. Only a later date proves a copy of one current. */
    static Instant dateOf(Entry entry) {
        return entry.kind().isDerived() ? entry.modified() : entry.modified().truncatedTo(ChronoUnit.SECONDS);
    }

    Response.ResponseBuilder read(StorageRequest request, Found found) {
        HttpServletRequest http = request.http();
        Target target = found.target();
        Parameters parameters = new Parameters(http);
        Optional<String> view = parameters.text(RequestedViews.PARAMETER);
        parameters.check();
        if (view.isEmpty() && ExportReplies.isWanted(request)) {
            return export(found, http);
        }
        Optional<RequestedViews.Result> viewed = view.map(text -> reads.viewed(found, text));
        Representation form = viewed.isPresent()
                ? viewed(viewed.get(), http)
                : target.path().isContainer()
                        ? listing(found, request)
                        : table(found, http).orElseGet(() -> document(found, request));
        Response.ResponseBuilder response = form.answer(http);
        int status = response.clone().build().getStatus();
        List<Entry> served = viewed.map(RequestedViews.Result::read).orElse(List.of(found.entry()));
        Recheck.guard(http, reads.recheckOf(target.caller(), served)::run);
        headers.describe(response, target, found.entry());
        // The request that JAX-RS injects can no longer be asked by then.
        String method = http.getMethod();
        Exchange.of(http).beforeSending(() -> audit(target, served, method, status));
        return response;
    }

    /** The members' reads go into the trail as they are sent. */
    private Response.ResponseBuilder export(Found container, HttpServletRequest http) {
        String method = http.getMethod();
        Exchange.of(http)
                .beforeSending(
                        () -> audit(container.target(), List.of(container.entry()), method, HttpServletResponse.SC_OK));
        return headers.describe(exports.answer(container, http), container.target(), container.entry());
    }

    private void audit(Target target, List<Entry> served, String method, int status) {
        for (Entry read : served) {
            Pod pod = target.gate().pod().orElseThrow();
            Gate gate = read.path().equals(target.path())
                    ? target.gate()
                    : read.path().pod().equals(pod.name()) ? access.at(pod, read.path()) : access.at(read.path());
            accessLog.read(target.caller(), gate, read, method, status);
        }
    }

    private Representation viewed(RequestedViews.Result result, HttpServletRequest request) {
        if (new Accepts(request)
                .rank(List.of(JsonReplies.JSON, result.read().get(0).contentType()))
                .isEmpty()) {
            throw Accepts.refusal(List.of(JsonReplies.JSON));
        }
        return Representation.undated(JsonReplies.JSON, result.etag(), result.json());
    }

    private Representation listing(Found found, StorageRequest request) {
        HttpServletRequest http = request.http();
        Syntax syntax = RdfReplies.syntaxFor(http);
        Listing listing = reads.listing(found, request.url(), syntax);
        Entry entry = listing.container();
        String etag = syntax == Syntax.TURTLE ? entry.etag() : Representation.etagOf(entry.etag(), syntax);
        return new Representation(
                syntax.mediaType(),
                listing.variant().map(digest -> Variants.tagOf(etag, digest)).orElse(etag),
                dateOf(entry),
                listing.bytes());
    }

    /** Empty unless it is a view, the request prefers CSV, and the view has the shape of a table. */
    private Optional<Representation> table(Found found, HttpServletRequest http) {
        Entry entry = found.entry();
        boolean wanted = entry.kind().isDerived()
                && new Accepts(http)
                                .rank(List.of(entry.contentType(), ResourceReads.CSV))
                                .indexOf(ResourceReads.CSV)
                        == 0;
        return (wanted ? reads.table(found) : Optional.<Content>empty())
                .map(table -> new Representation(table.type(), table.etag(), dateOf(entry), table.bytes()));
    }

    private Representation document(Found found, StorageRequest request) {
        Entry entry = found.entry();
        List<String> offers = new ArrayList<>(List.of(entry.contentType()));
        Syntax.of(entry.contentType())
                .filter(stored -> documents.fits(entry.size()))
                .ifPresent(
                        stored -> offers.add((stored == Syntax.TURTLE ? Syntax.JSON_LD : Syntax.TURTLE).mediaType()));
        List<String> wanted = new Accepts(request.http()).rank(offers);
        if (wanted.isEmpty()) {
            throw Accepts.refusal(offers);
        }
        if (!wanted.get(0).equals(entry.contentType())) {
            try {
                Syntax syntax = Syntax.of(wanted.get(0)).orElseThrow();
                return new Representation(
                        syntax.mediaType(),
                        Representation.etagOf(entry.etag(), syntax),
                        dateOf(entry),
                        reads.converted(found, request.url(), syntax));
            } catch (Refusal refusal) {
                if (!UNCONVERTIBLE.contains(refusal.reason())) {
                    throw refusal;
                }
                if (wanted.size() == 1) {
                    throw new Refusal(
                            Refusal.Reason.NOT_ACCEPTABLE,
                            "The document can be served only as " + entry.contentType() + ". " + refusal.getMessage());
                }
            }
        }
        return entry.isLarge()
                ? Representation.streamed(
                        entry.contentType(),
                        entry.etag(),
                        dateOf(entry),
                        entry.size(),
                        range -> reads.download(found, range.from(), range.to()))
                : new Representation(entry.contentType(), entry.etag(), dateOf(entry), reads.content(found));
    }
}
