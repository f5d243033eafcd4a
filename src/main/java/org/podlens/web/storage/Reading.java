package org.podlens.web.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.core.Response;
import org.podlens.refusal.Refusal;
import org.podlens.settings.BaseUrl;
import org.podlens.settings.Settings;
import org.podlens.storage.Entry;
import org.podlens.storage.Loaded;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.Resources;
import org.podlens.views.CurrentResources;
import org.podlens.web.request.Conditions;

/** GET and HEAD. */
@ApplicationScoped
public class Reading {

    @Inject
    CurrentResources current;

    @Inject
    Resources resources;

    @Inject
    ResourceHeaders headers;

    @Inject
    Settings settings;

    Response read(Target target, HttpServletRequest request, boolean withBody) {
        Entry entry = current.find(target.path()).orElseThrow(Refusal::notFound);
        if (new Conditions(request).isNotModified(ResourceHeaders.validatorsOf(entry))) {
            return headers.describe(Response.notModified(), target, entry).build();
        }
        if (target.path().isContainer()) {
            byte[] listing = listingOf(target.path());
            return reply(target, entry, "text/turtle", listing.length)
                    .entity(withBody ? listing : null)
                    .build();
        }
        if (!withBody) {
            return reply(target, entry, entry.contentType(), entry.size()).build();
        }
        Loaded loaded = resources
                .contentOf(entry)
                .map(bytes -> new Loaded(entry, bytes))
                .or(() -> current.load(target.path()))
                .orElseThrow(Refusal::notFound);
        return reply(target, loaded.entry(), loaded.entry().contentType(), loaded.bytes().length)
                .entity(loaded.bytes())
                .build();
    }

    private Response.ResponseBuilder reply(Target target, Entry entry, String type, int length) {
        return headers.describe(Response.ok(), target, entry)
                .header("Content-Type", type)
                .header("Content-Length", length);
    }

    /** Canonical paths hold no character that Turtle would need escaped. */
    private byte[] listingOf(ResourcePath container) {
        BaseUrl base = settings.baseUrl();
        StringBuilder turtle = new StringBuilder("@prefix ldp: <" + ResourceHeaders.LDP + "> .\n\n")
                .append('<')
                .append(container.url(base))
                .append("> a ldp:BasicContainer, ldp:Container");
        String separator = " ;\n    ldp:contains\n        <";
        for (ResourcePath member : resources.membersOf(container)) {
            turtle.append(separator).append(member.url(base)).append('>');
            separator = ",\n        <";
        }
        return turtle.append(" .\n").toString().getBytes(UTF_8);
    }
}
