package org.podlens.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.podlens.platform.settings.BaseUrl;
import org.podlens.platform.settings.LiveSettings;
import org.podlens.platform.settings.Setting;
import org.podlens.storage.Pod;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.pods.Member;

/**
 * The policies that govern a path: its own, and its containers' member policies. They are cached under the pod's access
 * version, which every request reads from the database, so a change on any node holds for the next request on all.
 */
@ApplicationScoped
public class EffectivePolicies {
    private static final int CACHED_POLICIES = 200_000;
    private static final int CACHED_BYTES = 8 << 20;
    private static final int WEIGHT_OF_A_PATH = 10;
    private static final int PATHS_AT_ONCE = 200;
    private static final int LISTED_ACRS = 500;

    private record Place(BaseUrl base, Set<String> custodians, Pod pod, ResourcePath path) {}

    /** What a container's members inherit, and those that have more. A container with too many ACRs has no complete list. */
    private record Inheritance(List<Policy> policies, Set<ResourcePath> apart, boolean complete) {}

    private record Text(BaseUrl base, Set<String> custodians, ResourcePath path, String digest, int size) {}

    private final Cache<Place, List<Policy>> byPlace = Caffeine.newBuilder()
            .maximumWeight(CACHED_POLICIES)
            .<Place, List<Policy>>weigher((place, policies) -> weightOf(policies))
            .executor(Runnable::run)
            .build();
    private final Cache<Place, Inheritance> byContainer = Caffeine.newBuilder()
            .maximumWeight(CACHED_POLICIES)
            .<Place, Inheritance>weigher((place, members) -> weightOf(members.policies())
                    + WEIGHT_OF_A_PATH * members.apart().size())
            .executor(Runnable::run)
            .build();

    private final Cache<Text, Rules> compiled = Caffeine.newBuilder()
            .maximumWeight(CACHED_BYTES)
            .<Text, Rules>weigher((text, rules) -> text.size())
            .executor(Runnable::run)
            .build();

    @Inject
    AcrStore store;

    @Inject
    LiveSettings settings;

    /** The members of a container that have no ACR share one entry, so a new name costs no statement. */
    List<Policy> of(Pod pod, ResourcePath path) {
        Place place = new Place(settings.baseUrl(), settings.get(Setting.CUSTODIANS), pod, path);
        return path.parent()
                .map(container ->
                        inheritanceAt(new Place(place.base(), place.custodians(), pod, container.anyMember())))
                .filter(members -> members.complete() && !members.apart().contains(path))
                .map(Inheritance::policies)
                .or(() -> Optional.ofNullable(byPlace.getIfPresent(place)))
                .orElseGet(() -> Objects.requireNonNull(of(pod, List.of(path)).get(path)));
    }

    /** Whatever is not cached is read in one statement. */
    Map<ResourcePath, List<Policy>> of(Pod pod, List<ResourcePath> paths) {
        BaseUrl base = settings.baseUrl();
        Set<String> custodians = settings.get(Setting.CUSTODIANS);
        Map<ResourcePath, List<Policy>> found = new HashMap<>();
        byPlace.getAll(
                        paths.stream()
                                .map(path -> new Place(base, custodians, pod, path))
                                .toList(),
                        this::load)
                .forEach((place, policies) -> found.put(place.path(), policies));
        return found;
    }

    /** Whom the policies of each path speak of. The ACRs are read a few at a time, since there may be many. */
    public Map<ResourcePath, Audience> audiencesOf(Pod pod, List<ResourcePath> paths) {
        Map<ResourcePath, Audience> audiences = new HashMap<>();
        for (int from = 0; from < paths.size(); from += PATHS_AT_ONCE) {
            of(pod, paths.subList(from, Math.min(paths.size(), from + PATHS_AT_ONCE)))
                    .forEach((path, policies) -> audiences.put(path, new Audience(policies, pod.owner())));
        }
        return audiences;
    }

    /** The policies of those members that have some of their own. All the others inherit the same ones. */
    Map<ResourcePath, List<Policy>> ofMembersApart(Pod pod, ResourcePath container, List<Member> members) {
        Set<ResourcePath> stored = store.membersWithAcr(container);
        // The profile has policies before any are stored.
        ResourcePath profile = pod.profile(settings.baseUrl()).orElse(pod.root());
        List<ResourcePath> apart = members.stream()
                .map(Member::path)
                .filter(path -> stored.contains(path) || path.equals(profile))
                .toList();
        Map<ResourcePath, List<Policy>> found = new HashMap<>();
        for (int from = 0; from < apart.size(); from += PATHS_AT_ONCE) {
            found.putAll(of(pod, apart.subList(from, Math.min(apart.size(), from + PATHS_AT_ONCE))));
        }
        return found;
    }

    private Inheritance inheritanceAt(Place anyMember) {
        Inheritance known = byContainer.getIfPresent(anyMember);
        if (known == null) {
            Optional<ResourcePath> container = anyMember.path().parent();
            AcrStore.Surroundings stored = store.around(container.orElseThrow(), LISTED_ACRS);
            // The profile has policies before any are stored.
            Set<ResourcePath> apart = Stream.concat(
                            stored.under().stream(), anyMember.pod().profile(anyMember.base()).stream())
                    .filter(path -> path.parent().equals(container))
                    .collect(Collectors.toUnmodifiableSet());
            known = new Inheritance(
                    gather(anyMember, byPath(stored.above())),
                    apart,
                    stored.under().size() < LISTED_ACRS);
            byContainer.put(anyMember, known);
        }
        return known;
    }

    private static Map<ResourcePath, Acr> byPath(List<Acr> acrs) {
        return acrs.stream().collect(Collectors.toMap(Acr::path, acr -> acr));
    }

    private static int weightOf(List<Policy> policies) {
        return WEIGHT_OF_A_PATH + policies.stream().mapToInt(Policy::size).sum();
    }

    private Map<Place, List<Policy>> load(Set<? extends Place> places) {
        List<ResourcePath> lineages = places.stream()
                .flatMap(place -> place.path().lineage().stream())
                .distinct()
                .toList();
        Map<ResourcePath, Acr> acrs = byPath(store.at(lineages));
        return places.stream().collect(Collectors.toMap(place -> place, place -> gather(place, acrs)));
    }

    private List<Policy> gather(Place place, Map<ResourcePath, Acr> acrs) {
        List<Policy> policies = new ArrayList<>();
        for (ResourcePath path : place.path().lineage()) {
            Acr acr = acrs.get(path);
            if (acr == null && Acr.isOpenAtFirst(place.pod(), path, place.base())) {
                acr = Acr.initial(place.pod(), path, place.base());
            }
            if (acr != null) {
                Rules rules = rulesOf(acr, place.base(), place.custodians());
                policies.addAll(path.equals(place.path()) ? rules.own() : rules.members());
            }
        }
        return List.copyOf(policies);
    }

    private Rules rulesOf(Acr acr, BaseUrl base, Set<String> custodians) {
        return compiled.get(
                new Text(
                        base,
                        custodians,
                        acr.path(),
                        acr.turtle().etag(),
                        acr.turtle().bytes().length),
                text -> acr.compile(base, custodians::contains));
    }
}
