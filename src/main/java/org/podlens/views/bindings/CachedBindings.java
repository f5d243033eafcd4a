package org.podlens.views.bindings;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.Supplier;
import org.podlens.storage.Change;
import org.podlens.storage.Pod;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.pods.PodWrite;

/**
 * What every read or write asks of the bindings. Each step of a binding renews its pod's access version, so the answers
 * are kept under that version. The pod must have been read during this request.
 */
@ApplicationScoped
public class CachedBindings {
    /** More links than this would pass the limit that clients put on the size of headers. */
    private static final int MOST_DESTINATIONS = 50;

    private static final int CACHED_CHARACTERS = 4 << 20;
    private static final int WEIGHT_OF_AN_ITEM = 200;

    private record Place(Pod pod, ResourcePath path) {}

    private final Cache<Place, List<String>> fed = newCache();
    private final Cache<Place, List<ResourcePath>> destinations = newCache();
    private final Cache<Place, List<ResourcePath>> covering = newCache();

    @Inject
    BindingStore store;

    /** The ids of the bindings that a change of a document feeds. Under the pod's lock, that is exact. */
    public List<String> fedBy(PodWrite write, Change change) {
        // A binding's source exists, so a new document feeds only the bindings of its containers.
        ResourcePath path =
                change.type() == Change.Type.CREATED ? change.path().parent().orElseThrow() : change.path();
        return answer(fed, new Place(write.pod(), path), () -> store.fedBy(path));
    }

    /** The first destinations of the bindings whose source is exactly this path. */
    public List<ResourcePath> destinationsOf(Pod pod, ResourcePath source) {
        return answer(destinations, new Place(pod, source), () -> store.destinationsOf(source, MOST_DESTINATIONS));
    }

    /** For a path that belongs to a binding. It is the destination unless its container belongs to the binding too. */
    public boolean isDestination(Pod pod, ResourcePath view) {
        ResourcePath container = view.parent().orElseThrow();
        return answer(
                        covering,
                        new Place(pod, container),
                        () -> store.covering(container).map(Binding::destination).stream()
                                .toList())
                .isEmpty();
    }

    /** The database is not asked inside the cache's own computation, which would hold up other pods' keys. */
    private static <T> List<T> answer(Cache<Place, List<T>> cache, Place place, Supplier<List<T>> asking) {
        List<T> known = cache.getIfPresent(place);
        if (known == null) {
            known = List.copyOf(asking.get());
            cache.put(place, known);
        }
        return known;
    }

    private static <T> Cache<Place, List<T>> newCache() {
        return Caffeine.newBuilder()
                .maximumWeight(CACHED_CHARACTERS)
                .<Place, List<T>>weigher((place, items) -> weightOf(place.path())
                        + items.stream().mapToInt(CachedBindings::weightOf).sum())
                .executor(Runnable::run)
                .build();
    }

    private static int weightOf(Object item) {
        return WEIGHT_OF_AN_ITEM + item.toString().length();
    }
}
