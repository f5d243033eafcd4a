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
    private static final int LISTED_CHARACTERS = 8 << 20;
    private static final int WEIGHT_OF_AN_ENTRY = 200;
    private static final Set<ResourcePath> TOO_MANY = Set.of();

    private record Version(BaseUrl base, Pod pod) {}

    private record Place(BaseUrl base, Set<String> custodians, Pod pod, ResourcePath path) {}

    private record Text(BaseUrl base, Set<String> custodians, ResourcePath path, String digest, int size) {}

    private final Cache<Place, List<Policy>> byPlace = Caffeine.newBuilder()
            .maximumWeight(CACHED_POLICIES)
            .<Place, List<Policy>>weigher((place, policies) ->
                    WEIGHT_OF_A_PATH + policies.stream().mapToInt(Policy::size).sum())
            .executor(Runnable::run)
            .build();
    /** The paths that have policies of their own, in each pod that has few enough to list. */
    private final Cache<Version, Set<ResourcePath>> withOwn = Caffeine.newBuilder()
            .maximumWeight(LISTED_CHARACTERS)
            .<Version, Set<ResourcePath>>weigher((version, paths) -> WEIGHT_OF_AN_ENTRY
                    + paths.stream()
                            .mapToInt(path -> WEIGHT_OF_AN_ENTRY + path.value().length())
                            .sum())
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
        BaseUrl base = settings.baseUrl();
        ResourcePath alike = mayHaveOwn(pod, path, base)
                ? path
                : path.parent().map(ResourcePath::anyMember).orElse(path);
        List<Policy> policies = byPlace.getIfPresent(new Place(base, settings.get(Setting.CUSTODIANS), pod, alike));
        return policies == null ? Objects.requireNonNull(of(pod, List.of(alike)).get(alike)) : policies;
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

    private boolean mayHaveOwn(Pod pod, ResourcePath path, BaseUrl base) {
        Version version = new Version(base, pod);
        Set<ResourcePath> paths = withOwn.getIfPresent(version);
        if (paths == null) {
            List<ResourcePath> stored = store.pathsIn(pod, LISTED_ACRS);
            // The root and the profile have policies before any are stored.
            paths = stored.size() == LISTED_ACRS
                    ? TOO_MANY
                    : Stream.concat(stored.stream(), Stream.concat(Stream.of(pod.root()), pod.profile(base).stream()))
                            .collect(Collectors.toUnmodifiableSet());
            withOwn.put(version, paths);
        }
        return paths.equals(TOO_MANY) || paths.contains(path);
    }

    private Map<Place, List<Policy>> load(Set<? extends Place> places) {
        List<ResourcePath> lineages = places.stream()
                .flatMap(place -> place.path().lineage().stream())
                .distinct()
                .toList();
        Map<ResourcePath, Acr> acrs = store.at(lineages).stream().collect(Collectors.toMap(Acr::path, acr -> acr));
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
