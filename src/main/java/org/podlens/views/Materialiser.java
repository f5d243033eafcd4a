package org.podlens.views;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.podlens.identity.Caller;
import org.podlens.memory.MemoryBudget;
import org.podlens.metrics.Metrics;
import org.podlens.projection.JsonText;
import org.podlens.projection.Plan;
import org.podlens.projection.ProjectionLimits;
import org.podlens.projection.Projector;
import org.podlens.storage.Entry;
import org.podlens.storage.Kind;
import org.podlens.storage.Origin;
import org.podlens.storage.PodWrite;
import org.podlens.storage.PodWrites;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.Resources;

/**
 * Makes stored views equal to the projections of their sources. A result is stored only under the pod's lock, and only
 * if it was made from the version that the source has under that lock. So it does not matter how often or in what order
 * this runs: an older result can never replace a newer one.
 */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class Materialiser {

    @Inject
    PodWrites writes;

    @Inject
    Resources resources;

    @Inject
    BindingStore bindings;

    @Inject
    Plans plans;

    @Inject
    MemoryBudget memory;

    @Inject
    Metrics metrics;

    public void refresh(Binding binding, Collection<ResourcePath> sources) {
        long start = System.nanoTime();
        Run run = new Run(binding, plans.of(binding.selection()), plans.limits());
        for (Entry large : run.underLock(sources, run::projectIfSmall)) {
            // What is large is projected while the pod is free, and again under the lock only if it changed meanwhile.
            Optional<Outcome> early = run.project(large);
            run.underLock(
                    List.of(large.path()),
                    source -> early.filter(outcome -> outcome.origin().etag().equals(source.etag()))
                            .or(() -> run.project(source)));
        }
        metrics.materialised(start);
    }

    private static final class LargeResult extends RuntimeException {}

    /** One binding, under one set of limits. */
    private final class Run {

        private final Binding binding;
        private final Plan plan;
        private final ProjectionLimits limits;
        private final String terms;

        Run(Binding binding, Plan plan, ProjectionLimits limits) {
            this.binding = binding;
            this.plan = plan;
            this.limits = limits;
            this.terms = Plans.termsOf(limits);
        }

        /** Brings the views of these sources up to date, and returns the sources for which it got no outcome. */
        List<Entry> underLock(Collection<ResourcePath> sources, Function<Entry, Optional<Outcome>> outcomes) {
            return writes.in(binding.source().pod(), Caller.ANONYMOUS, write -> {
                List<Entry> left = new ArrayList<>();
                if (!bindings.exists(binding.id())) {
                    return left;
                }
                write.prefetch(sources.stream()
                        .flatMap(path -> Stream.concat(Stream.of(path), binding.viewOf(path).lineage().stream()))
                        .distinct()
                        .toList());
                Set<ResourcePath> gone = new HashSet<>();
                for (ResourcePath path : sources) {
                    ResourcePath view = binding.viewOf(path);
                    Optional<Entry> source = write.find(path).filter(entry -> entry.kind() == Kind.DOCUMENT);
                    Optional<Entry> old = write.find(view);
                    if (source.isEmpty()) {
                        write.remove(view);
                    } else if (old.filter(entry -> entry.isCurrent(terms)).isEmpty()) {
                        outcomes.apply(source.get())
                                .ifPresentOrElse(outcome -> store(write, view, outcome), () -> left.add(source.get()));
                    }
                    if (isView(old) && !isView(write.find(view))) {
                        gone.addAll(view.lineage());
                    }
                }
                prune(write, gone);
                return left;
            });
        }

        Optional<Outcome> projectIfSmall(Entry source) {
            try {
                return source.isLarge()
                        ? Optional.empty()
                        : project(source, size -> {
                            throw new LargeResult();
                        });
            } catch (LargeResult e) {
                return Optional.empty();
            }
        }

        /** Empty if the source has changed since its entry was read, which cannot happen under the lock. */
        Optional<Outcome> project(Entry source) {
            return project(source, memory::reserve);
        }

        private Optional<Outcome> project(Entry source, LongConsumer beforeLargeResult) {
            // A source that is not JSON is refused by its type alone, so a large one need not be loaded.
            Optional<byte[]> content =
                    JsonText.isJson(source.contentType()) ? resources.contentOf(source) : Optional.of(new byte[0]);
            return content.map(bytes -> Outcome.of(
                    binding,
                    new Origin(source.path(), source.etag(), terms),
                    Projector.project(plan, bytes, source.contentType(), limits, beforeLargeResult)));
        }

        private void store(PodWrite write, ResourcePath view, Outcome outcome) {
            if (outcome instanceof Outcome.View made) {
                write.derive(view, made.origin(), made.content());
            } else if (outcome instanceof Outcome.Skipped skipped) {
                write.vacate(view, skipped.origin(), skipped.reason());
            }
        }

        /** A folder's name is data too: a nested view container exists only while it holds a view. Deepest go first. */
        private void prune(PodWrite write, Set<ResourcePath> around) {
            around.stream()
                    .filter(path -> path.isContainer() && binding.destination().covers(path))
                    .filter(path -> !path.equals(binding.destination()))
                    .sorted(Comparator.reverseOrder())
                    .forEach(write::removeIfEmpty);
        }

        private boolean isView(Optional<Entry> entry) {
            return entry.filter(found -> found.kind() == Kind.DERIVED_DOCUMENT).isPresent();
        }
    }
}
