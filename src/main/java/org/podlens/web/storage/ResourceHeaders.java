package org.podlens.web.storage;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Set;
import org.podlens.access.Mode;
import org.podlens.settings.Settings;
import org.podlens.storage.Entry;
import org.podlens.storage.ResourcePath;
import org.podlens.views.BindingStore;
import org.podlens.views.SourceWatch;
import org.podlens.web.request.Conditions;

/** The headers that describe a resource. */
@ApplicationScoped
public class ResourceHeaders {

    static final String LDP = "http://www.w3.org/ns/ldp#";

    /** More links than this would pass the limit that clients put on the size of headers. */
    private static final int MOST_VIEW_LINKS = 50;

    private static final DateTimeFormatter HTTP_DATE = DateTimeFormatter.ofPattern(
                    "EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
            .withZone(ZoneOffset.UTC);

    @Inject
    BindingStore bindings;

    @Inject
    Settings settings;

    static Conditions.Validators validatorsOf(Entry entry) {
        // A date names a whole second, in which a view can change twice. Only a later date proves a copy of one
        // current.
        Instant modified =
                entry.kind().isDerived() ? entry.modified() : entry.modified().truncatedTo(ChronoUnit.SECONDS);
        return new Conditions.Validators(Set.of(entry.etag()), modified);
    }

    static Response.ResponseBuilder versioned(Response.ResponseBuilder response, Entry entry) {
        return response.header("ETag", '"' + entry.etag() + '"')
                .header("Last-Modified", HTTP_DATE.format(entry.modified()));
    }

    Response.ResponseBuilder describe(Response.ResponseBuilder response, Target target, Entry entry) {
        versioned(response, entry)
                .header("Cache-Control", "private, no-cache")
                .header("Content-Security-Policy", "sandbox")
                .header("Link", link(LDP + "Resource", "type"));
        if (target.path().isContainer()) {
            response.header("Link", link(LDP + "Container", "type"))
                    .header("Link", link(LDP + "BasicContainer", "type"));
        }
        if (target.path().isRoot()) {
            response.header("Link", link("http://www.w3.org/ns/pim/space#Storage", "type"));
        }
        return entry.kind().isDerived() ? response : linkViews(response, target);
    }

    /** Who may only read a source is not told where its views are. */
    Response.ResponseBuilder linkViews(Response.ResponseBuilder response, Target target) {
        if (target.modes().contains(Mode.WRITE)) {
            for (ResourcePath view : bindings.destinationsOf(target.path(), MOST_VIEW_LINKS)) {
                response.header("Link", link(view.url(settings.baseUrl()), SourceWatch.HAS_VIEW));
            }
        }
        return response;
    }

    private static String link(String url, String relation) {
        return "<" + url + ">; rel=\"" + relation + "\"";
    }
}
