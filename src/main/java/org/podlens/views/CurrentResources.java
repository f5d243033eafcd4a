package org.podlens.views;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.podlens.refusal.Refusal;
import org.podlens.storage.Entry;
import org.podlens.storage.Kind;
import org.podlens.storage.Loaded;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.Resources;

/**
 * Reads resources as clients must see them: a view that is missing or behind is made on the spot, so no read waits for
 * a job and none is stale. It checks no access.
 */
@ApplicationScoped
public class CurrentResources {

    private static final int MOST_TRIES = 5;

    @Inject
    Resources resources;

    @Inject
    BindingStore bindings;

    @Inject
    Materialiser materialiser;

    @Inject
    Plans plans;

    public Optional<Entry> find(ResourcePath path) {
        Optional<Entry> entry = resources.find(path);
        if (!path.isContainer() && entry.filter(this::isFinal).isEmpty() && refresh(path, entry)) {
            // Stored rather than only returned, so that its time of change does not move with later, hidden changes.
            entry = resources.find(path);
        }
        return entry.filter(found -> found.kind() != Kind.VACANT);
    }

    /** As {@link #find} for each of some documents, in a few statements. */
    public List<Entry> findAll(List<ResourcePath> paths) {
        List<Entry> entries = resources.findAll(paths);
        Set<ResourcePath> unsettled = new HashSet<>(paths);
        entries.stream().filter(this::isFinal).map(Entry::path).forEach(unsettled::remove);
        if (!unsettled.isEmpty()) {
            for (Binding binding : bindings.coveringAny(unsettled)) {
                materialiser.refresh(
                        binding,
                        unsettled.stream()
                                .filter(binding.destination()::covers)
                                .map(binding::sourceOf)
                                .toList());
            }
            entries = resources.findAll(paths);
        }
        return entries.stream().filter(found -> found.kind() != Kind.VACANT).toList();
    }

    /** The content of an entry, or else a newer entry with its own. */
    public Optional<Loaded> load(Entry entry) {
        return resources.contentOf(entry).map(bytes -> new Loaded(entry, bytes)).or(() -> load(entry.path()));
    }

    /** An entry with its content, which belong to one moment. */
    public Optional<Loaded> load(ResourcePath path) {
        return load(() -> find(path));
    }

    Optional<Loaded> load(Supplier<Optional<Entry>> finding) {
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            Optional<Entry> entry = finding.get();
            Optional<Loaded> loaded =
                    entry.flatMap(found -> resources.contentOf(found).map(bytes -> new Loaded(found, bytes)));
            if (entry.isEmpty() || loaded.isPresent()) {
                return loaded;
            }
        }
        throw new Refusal(Refusal.Reason.UNAVAILABLE, "The resource is being replaced faster than it can be read");
    }

    private boolean isFinal(Entry entry) {
        return !entry.kind().isDerived() || entry.isCurrent(Plans.termsOf(plans.limits()));
    }

    /** Returns whether the entry may have changed. */
    private boolean refresh(ResourcePath path, Optional<Entry> entry) {
        Optional<Binding> binding = bindings.covering(path);
        if (binding.isEmpty()) {
            // A derived entry with no binding was unbound a moment ago.
            return entry.isPresent();
        }
        ResourcePath source = binding.get().sourceOf(path);
        if (entry.isEmpty() && resources.find(source).isEmpty()) {
            return false;
        }
        materialiser.refresh(binding.get(), List.of(source));
        return true;
    }
}
