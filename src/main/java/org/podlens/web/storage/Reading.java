package org.podlens.web.storage;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.podlens.access.Access;
import org.podlens.access.Gate;
import org.podlens.access.Mode;
import org.podlens.audit.Visits;
import org.podlens.ldp.Containers;
import org.podlens.ldp.RdfDocuments;
import org.podlens.rdf.Syntax;
import org.podlens.rdf.Triples;
import org.podlens.refusal.Refusal;
import org.podlens.settings.Settings;
import org.podlens.storage.Entry;
import org.podlens.storage.Loaded;
import org.podlens.storage.Pod;
import org.podlens.views.CurrentResources;
import org.podlens.views.RequestedViews;
import org.podlens.web.reply.JsonReplies;
import org.podlens.web.reply.RdfReplies;
import org.podlens.web.reply.Representation;
import org.podlens.web.request.Accepts;
import org.podlens.web.request.Parameters;

/** GET, HEAD and OPTIONS. */
@ApplicationScoped
public class Reading {
    @Inject
    CurrentResources current;

    @Inject
    RequestedViews views;

    @Inject
    Containers containers;

    @Inject
    RdfDocuments documents;

    @Inject
    ResourceHeaders headers;

    @Inject
    Settings settings;

    @Inject
    Visits visits;

    @Inject
    Access access;

    /** A date names a whole second, in which a view can change twice. Only a later date proves a copy of one current. */
    static Instant dateOf(Entry entry) {
        return entry.kind().isDerived() ? entry.modified() : entry.modified().truncatedTo(ChronoUnit.SECONDS);
    }

    Response.ResponseBuilder read(Target target, HttpServletRequest request) {
        Entry entry = current.find(target.path()).orElseThrow(Refusal::notFound);
        Parameters parameters = new Parameters(request);
        Optional<String> view = parameters.text(RequestedViews.PARAMETER);
        parameters.check();
        Optional<RequestedViews.Result> viewed = view.map(text -> views.of(target.caller(), target.path(), text));
        Representation form = viewed.isPresent()
                ? viewed(viewed.get(), request)
                : target.path().isContainer() ? listing(entry, request) : document(entry, request);
        Response.ResponseBuilder response = form.answer(request);
        int status = response.clone().build().getStatus();
        for (Entry read : viewed.map(RequestedViews.Result::read).orElse(List.of(entry))) {
            Pod pod = target.gate().pod().orElseThrow();
            Gate gate = read.path().equals(target.path())
                    ? target.gate()
                    : read.path().pod().equals(pod.name()) ? access.at(pod, read.path()) : access.at(read.path());
            visits.read(target.caller(), gate, read, request.getMethod(), status);
        }
        return headers.describe(response, target, entry);
    }

    /** Who may not read is answered by the form of the path alone. */
    Response.ResponseBuilder options(Target target) {
        Optional<Entry> entry = target.may(Mode.READ) ? current.find(target.path()) : Optional.empty();
        return headers.methods(Response.noContent(), target, entry);
    }

    private Representation viewed(RequestedViews.Result result, HttpServletRequest request) {
        if (new Accepts(request)
                .rank(List.of(JsonReplies.JSON, result.read().get(0).contentType()))
                .isEmpty()) {
            throw Accepts.refusal(List.of(JsonReplies.JSON));
        }
        return Representation.undated(JsonReplies.JSON, result.etag(), result.json());
    }

    private Representation listing(Entry entry, HttpServletRequest request) {
        Syntax syntax = RdfReplies.syntaxFor(request);
        Loaded loaded = load(entry);
        String etag = syntax == Syntax.TURTLE
                ? loaded.entry().etag()
                : Representation.etagOf(loaded.entry().etag(), syntax);
        Representation bare = Representation.withoutBytes(syntax.mediaType(), etag, dateOf(loaded.entry()), 0);
        return bare.isHeldBy(request)
                ? bare
                : new Representation(
                        syntax.mediaType(), etag, dateOf(loaded.entry()), containers.write(loaded, syntax));
    }

    private Representation document(Entry entry, HttpServletRequest request) {
        List<String> offers = new ArrayList<>(List.of(entry.contentType()));
        Syntax.of(entry.contentType())
                .filter(stored -> documents.fits(entry.size()))
                .ifPresent(
                        stored -> offers.add((stored == Syntax.TURTLE ? Syntax.JSON_LD : Syntax.TURTLE).mediaType()));
        List<String> wanted = new Accepts(request).rank(offers);
        if (wanted.isEmpty()) {
            throw Accepts.refusal(offers);
        }
        if (!wanted.get(0).equals(entry.contentType())) {
            try {
                return converted(load(entry), Syntax.of(wanted.get(0)).orElseThrow());
            } catch (Refusal refusal) {
                if (wanted.size() == 1) {
                    throw refusal.reason() == Refusal.Reason.UNAVAILABLE
                            ? refusal
                            : new Refusal(
                                    Refusal.Reason.NOT_ACCEPTABLE,
                                    "The document can be served only as " + entry.contentType() + ". "
                                            + refusal.getMessage());
                }
            }
        }
        return stored(entry, request);
    }

    private Representation stored(Entry entry, HttpServletRequest request) {
        Representation bare =
                Representation.withoutBytes(entry.contentType(), entry.etag(), dateOf(entry), entry.size());
        if (request.getMethod().equals("HEAD") || (entry.isLarge() && bare.isHeldBy(request))) {
            return bare;
        }
        Loaded loaded = load(entry);
        return new Representation(
                loaded.entry().contentType(), loaded.entry().etag(), dateOf(loaded.entry()), loaded.bytes());
    }

    private Representation converted(Loaded loaded, Syntax syntax) {
        Entry entry = loaded.entry();
        Triples triples =
                documents.read(loaded.bytes(), entry.contentType(), entry.path().url(settings.baseUrl()));
        return new Representation(
                syntax.mediaType(), Representation.etagOf(entry.etag(), syntax), dateOf(entry), syntax.write(triples));
    }

    private Loaded load(Entry entry) {
        return current.load(entry).orElseThrow(Refusal::notFound);
    }
}
