package org.podlens.views.making;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.podlens.storage.Kind;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.pods.DerivedProgress;
import org.podlens.storage.pods.Entry;
import org.podlens.storage.pods.Member;
import org.podlens.storage.pods.ResourceStore;
import org.podlens.views.bindings.Binding;
import org.podlens.views.bindings.BindingStore;
import org.podlens.views.bindings.ChangingBindings;

/**
 * Reads resources as clients must see them: a view that is missing or behind is made on the spot, so no read waits for
 * a job and none is stale. It checks no access.
 */
@ApplicationScoped
public class CurrentResources {

    private static final int BATCH_SIZE = 200;

    @Inject
    DerivedProgress progress;

    @Inject
    ResourceStore resources;

    @Inject
    BindingStore bindings;

    @Inject
    ChangingBindings changing;

    @Inject
    Materialiser materialiser;

    @Inject
    SharedBasis basis;

    public Optional<Entry> find(ResourcePath path) {
        Optional<Entry> entry = resources.find(path);
        if (bringUpToDate(path, entry)) {
            entry = resources.find(path);
        }
        // The definition can have changed since the view was made.
        return entry.filter(ViewBasis::isOutdated).isPresent()
                ? find(path)
                : entry.filter(found -> found.kind() != Kind.VACANT);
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
        return entries.stream().anyMatch(ViewBasis::isOutdated)
                ? findAll(paths)
                : entries.stream().filter(found -> found.kind() != Kind.VACANT).toList();
    }

    /**
     * Makes the view at a path if what was found there is missing or behind, and returns whether to look again. The view
     * is stored rather than only returned, so that its time of change does not move with later, hidden changes.
     */
    public boolean bringUpToDate(ResourcePath path, Optional<Entry> entry) {
        if (path.isContainer()) {
            return bringMembersToToday(
                    path, entry.filter(found -> !found.kind().isDerived()).isEmpty());
        }
        if (entry.filter(this::isFinal).isPresent()) {
            return false;
        }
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

    /** Makes those of a container's members that are behind, and returns whether to look again. */
    public boolean bringUpToDate(List<Member> members) {
        Map<String, Boolean> accepted = new HashMap<>();
        List<ResourcePath> behind = new ArrayList<>();
        boolean changed = false;
        for (Member member : members) {
            if (member.kind() == Kind.DERIVED_CONTAINER) {
                changed |= bringMembersToToday(member.path(), true);
            } else if (member.kind().isDerived()
                    && !(member.originUnchanged()
                            && accepted.computeIfAbsent(
                                    member.terms().orElse(""),
                                    terms -> basis.recent().accepts(terms)))) {
                behind.add(member.path());
            }
        }
        for (int from = 0; from < behind.size(); from += BATCH_SIZE) {
            findAll(behind.subList(from, Math.min(behind.size(), from + BATCH_SIZE)));
        }
        return changed || !behind.isEmpty();
    }

    /** At midnight, or with a new definition, a view can come or go with no write, and a listing must show that without waiting for a job. */
    private boolean bringMembersToToday(ResourcePath container, boolean derived) {
        if (!derived) {
            List<ResourcePath> views = changing.readingTheClockUnder(container).stream()
                    .map(Binding::destination)
                    .filter(view -> !view.isContainer() && view.parent().equals(Optional.of(container)))
                    .toList();
            findAll(views);
            return !views.isEmpty();
        }
        boolean changed = false;
        for (Binding binding : changing.changingAt(container).stream().toList()) {
            List<ResourcePath> done = List.of();
            for (List<ResourcePath> old = madeBeforeToday(container);
                    !old.isEmpty() && !old.equals(done);
                    old = madeBeforeToday(container)) {
                materialiser.refresh(binding, old);
                done = old;
                changed = true;
            }
        }
        return changed;
    }

    private List<ResourcePath> madeBeforeToday(ResourcePath container) {
        return progress.originsMarkedBefore(
                container, ViewBasis.DAY_MARK, basis.today().toString(), BATCH_SIZE);
    }

    /** Whether an entry needs no making. */
    public boolean isFinal(Entry entry) {
        return !entry.kind().isDerived() || basis.recent().accepts(entry);
    }
}
