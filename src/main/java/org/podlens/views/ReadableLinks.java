package org.podlens.views;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.podlens.identity.Caller;
import org.podlens.projection.Document;
import org.podlens.projection.JsonText;
import org.podlens.projection.Links;
import org.podlens.refusal.Refusal;
import org.podlens.settings.BaseUrl;
import org.podlens.settings.Setting;
import org.podlens.storage.Entry;
import org.podlens.storage.Loaded;
import org.podlens.storage.ResourcePath;

/** The links of one request, read with the rights of its caller. */
final class ReadableLinks implements Links {
    private static final int BATCH = 500;

    private final RequestedViews services;
    private final Caller caller;
    private final BaseUrl base;
    private final int most;
    private final Optional<ResourcePath> home;
    private final List<Entry> read = new ArrayList<>();
    private long bytes;

    ReadableLinks(RequestedViews services, Caller caller) {
        this.services = services;
        this.caller = caller;
        this.base = services.settings.baseUrl();
        this.most = services.settings.get(Setting.MAX_EXPANDED_LINKS);
        this.home = caller.webId().flatMap(services.pods::firstOf).map(pod -> ShortIds.containerIn(pod.name()));
    }

    @Override
    public int most() {
        return most;
    }

    @Override
    public Optional<String> addressOf(Document holder, String link) {
        return ShortIds.resolve(link, ResourcePath.stored(holder.address()).pod(), base)
                .map(ResourcePath::value);
    }

    @Override
    public List<Document> load(Set<String> addresses) {
        List<ResourcePath> paths =
                addresses.stream().sorted().map(ResourcePath::stored).toList();
        List<Entry> entries = new ArrayList<>();
        for (int from = 0; from < paths.size(); from += BATCH) {
            List<ResourcePath> readable =
                    services.access.readable(caller, paths.subList(from, Math.min(paths.size(), from + BATCH)));
            for (Entry entry : services.current.findAll(readable)) {
                if (JsonText.isJson(entry.contentType())) {
                    makeRoom(entry.size());
                    entries.add(entry);
                }
            }
        }
        return entries.stream()
                .flatMap(entry -> services.current.load(entry).stream())
                .map(this::documentOf)
                .toList();
    }

    /** For the resource that the request names. */
    Document admit(Loaded root) {
        bytes += root.bytes().length;
        return documentOf(root);
    }

    List<Entry> read() {
        return List.copyOf(read);
    }

    long bytes() {
        return bytes;
    }

    private void makeRoom(int size) {
        bytes += size;
        int limit = services.settings.get(Setting.MAX_RESOURCE_SIZE);
        if (bytes > limit) {
            throw Refusal.invalid("The view would read more than " + limit + " bytes through its links ("
                    + Setting.MAX_RESOURCE_SIZE.key() + ")");
        }
        services.memory.reserve(bytes);
    }

    /** A stored view's time of change is its own, so its {@code _meta} says nothing of its source. */
    private Document documentOf(Loaded loaded) {
        Entry entry = loaded.entry();
        ResourcePath path = entry.path();
        read.add(entry);
        String id = home.filter(container -> path.parent().equals(home))
                .map(container -> path.value().substring(container.value().length()))
                .orElseGet(() -> path.url(base));
        String meta = JsonNodeFactory.instance
                .objectNode()
                .put("contentType", entry.contentType())
                .put("modified", entry.modified().toString())
                .put("changeId", entry.modified().toEpochMilli())
                .toString();
        return new Document(path.value(), id, meta, loaded.bytes(), entry.contentType());
    }
}
