package org.podlens.views;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.Collectors;
import org.podlens.access.Access;
import org.podlens.identity.Caller;
import org.podlens.keys.Digests;
import org.podlens.memory.MemoryBudget;
import org.podlens.projection.InvalidDefinition;
import org.podlens.projection.JsonText;
import org.podlens.projection.Plan;
import org.podlens.projection.Projection;
import org.podlens.projection.Projector;
import org.podlens.projection.oada.OadaCompiler;
import org.podlens.refusal.Refusal;
import org.podlens.refusal.Violation;
import org.podlens.settings.Settings;
import org.podlens.storage.Content;
import org.podlens.storage.Entry;
import org.podlens.storage.Loaded;
import org.podlens.storage.Pods;
import org.podlens.storage.ResourcePath;

/** The views that readers ask for with a request. They hold nothing that the reader could not fetch whole. */
@ApplicationScoped
public class RequestedViews {
    public static final String PARAMETER = "view";

    @Inject
    Access access;

    @Inject
    CurrentResources current;

    @Inject
    Pods pods;

    @Inject
    Plans plans;

    @Inject
    MemoryBudget memory;

    @Inject
    Settings settings;

    /** The entity tag covers the result and the version of each resource that was read for it. */
    @SuppressWarnings("ArrayRecordComponent") // A defensive copy would double a large result.
    public record Result(byte[] json, String etag, List<Entry> read) {}

    /** The caller must be allowed to read the path. Links are checked here. */
    public Result of(Caller caller, ResourcePath path, String view) {
        Plan plan = compile(view);
        Loaded root = current.load(() -> current.find(path).map(RequestedViews::requireJson))
                .orElseThrow(Refusal::notFound);
        ReadableLinks links = new ReadableLinks(this, caller);
        Projection projection = Projector.project(
                plan, links.admit(root), links, plans.limits(), size -> memory.reserve(links.bytes() + size));
        if (projection instanceof Projection.Failed failed) {
            throw Refusal.invalid(failed.detail());
        }
        byte[] json = ((Projection.Made) projection).json();
        String versions = links.read().stream().map(Entry::etag).sorted().collect(Collectors.joining());
        return new Result(json, new Content(Digests.key(versions), json).etag(), links.read());
    }

    private Plan compile(String view) {
        try {
            return OadaCompiler.compileRequest(view, plans.queryLimits());
        } catch (InvalidDefinition e) {
            throw Refusal.invalid(Violation.inQuery(PARAMETER, e.getMessage()));
        }
    }

    private static Entry requireJson(Entry entry) {
        if (entry.path().isContainer() || !JsonText.isJson(entry.contentType())) {
            throw Refusal.invalid(Violation.inQuery(PARAMETER, "works only on JSON, and this resource is not JSON"));
        }
        return entry;
    }
}
