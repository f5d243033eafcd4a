package org.podlens.storage;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.podlens.platform.refusal.Refusal;
import org.podlens.platform.settings.BaseUrl;

/**
 * The one spelling of a place in a pod, such as {@code /alice/my%20notes/}. Every path, from a request line or from a
 * URL in a body, comes through {@link #parse}, so two spellings of one name cannot be judged differently.
 */
public final class ResourcePath implements Comparable<ResourcePath> {

    /** A view's path joins a destination and part of a source's path, so it can be twice as long as either. */
    public static final int MAX_LENGTH = 2048;

    private final String value;

    private ResourcePath(String value) {
        this.value = value;
    }

    /** Normalises the path of a URL. Dot segments are resolved, but never out of the pod that the path starts in. */
    public static ResourcePath parse(String raw) {
        if (!raw.startsWith("/") || raw.length() == 1) {
            throw Refusal.invalid("The path names no pod");
        }
        Deque<String> segments = new ArrayDeque<>();
        String[] given = raw.substring(1).split("/", -1);
        boolean container = false;
        for (int i = 0; i < given.length; i++) {
            String segment = PathSegments.canonical(given[i]);
            container = segment.isEmpty() || segment.equals(".") || segment.equals("..");
            if (segment.isEmpty() && i < given.length - 1) {
                throw Refusal.invalid("The path has an empty segment");
            }
            if (container && (segments.isEmpty() || (segment.equals("..") && segments.size() == 1))) {
                throw Refusal.invalid("The path leads out of its pod");
            }
            if (segment.equals("..")) {
                segments.removeLast();
            } else if (!container) {
                segments.addLast(segment);
            }
        }
        String value = "/" + String.join("/", segments) + (container ? "/" : "");
        if (value.length() > MAX_LENGTH) {
            throw tooLong(MAX_LENGTH);
        }
        return new ResourcePath(value);
    }

    /** The place that a URL names, if the URL is on this server. */
    public static Optional<ResourcePath> ofUrl(String url, BaseUrl base) {
        return base.pathOf(url).map(path -> {
            if (path.contains("?") || path.contains("#")) {
                throw Refusal.invalid("The URL of a resource has no query and no fragment");
            }
            return parse(path);
        });
    }

    /** The place that a request names. What cannot lie in a pod is not found. */
    public static ResourcePath inPod(String raw) {
        ResourcePath path = raw.equals("/") ? null : parse(raw);
        if (path == null || path.value.indexOf('/', 1) < 0 || !Pod.isName(path.pod())) {
            throw Refusal.notFound();
        }
        return path;
    }

    /** Empty where {@link #inPod} refuses. */
    public static Optional<ResourcePath> tryInPod(String raw) {
        try {
            return Optional.of(inPod(raw));
        } catch (Refusal noPlace) {
            return Optional.empty();
        }
    }

    /** Empty for whatever is not the URL of a place in a pod of this server. */
    public static Optional<ResourcePath> inPodAt(String url, BaseUrl base) {
        try {
            return ofUrl(url, base).map(path -> inPod(path.value));
        } catch (Refusal noPlace) {
            return Optional.empty();
        }
    }

    public static ResourcePath rootOf(String pod) {
        return parse("/" + pod + "/");
    }

    /** A path that was normalised before it was stored. */
    public static ResourcePath stored(String value) {
        return new ResourcePath(value);
    }

    /** The value for {@code = ANY(?)}. */
    public static Object anyOf(Collection<ResourcePath> paths) {
        return paths.stream().map(ResourcePath::value).toArray(String[]::new);
    }

    public static Refusal tooLong(int limit) {
        return new Refusal(
                Refusal.Reason.NAME_TOO_LONG, "The path is longer than " + limit + " characters, percent-encoded");
    }

    public String value() {
        return value;
    }

    public String url(BaseUrl base) {
        return base.resolve(value);
    }

    public String pod() {
        int end = value.indexOf('/', 1);
        return value.substring(1, end < 0 ? value.length() : end);
    }

    public boolean isContainer() {
        return value.endsWith("/");
    }

    public boolean isRoot() {
        return value.indexOf('/', 1) == value.length() - 1;
    }

    /** Empty for a pod's root, and for a pod's name without its slash. */
    public Optional<ResourcePath> parent() {
        int slash = value.lastIndexOf('/', value.length() - 2);
        return slash <= 0 ? Optional.empty() : Optional.of(new ResourcePath(value.substring(0, slash + 1)));
    }

    /** This path, then its containers from the nearest to the pod's root. */
    public List<ResourcePath> lineage() {
        List<ResourcePath> lineage = new ArrayList<>();
        for (ResourcePath path = this; path != null; path = path.parent().orElse(null)) {
            lineage.add(path);
        }
        return lineage;
    }

    /** All the places that decide whether something can be stored here. */
    public List<ResourcePath> lineageWithTwins() {
        return lineage().stream()
                .flatMap(place -> Stream.of(place, place.twin()))
                .toList();
    }

    /** No resource has a space in its path, so this member of a container stands for all that have no policies of their own. */
    public ResourcePath anyMember() {
        return new ResourcePath(value + " ");
    }

    /** The same name with its trailing slash added or taken away. */
    public ResourcePath twin() {
        return new ResourcePath(isContainer() ? value.substring(0, value.length() - 1) : value + "/");
    }

    /** Whether the other path is this one, or lies under it. */
    public boolean covers(ResourcePath other) {
        return isContainer() ? other.value.startsWith(value) : equals(other);
    }

    /** The path that stands to {@code to} as this one stands to {@code from}, which must cover it. */
    public ResourcePath moved(ResourcePath from, ResourcePath to) {
        return new ResourcePath(to.value + value.substring(from.value.length()));
    }

    /** The first text, in bytewise order, after all the paths that this one covers. */
    public String rangeEnd() {
        return isContainer() ? value.substring(0, value.length() - 1) + (char) ('/' + 1) : value + ' ';
    }

    @Override
    public int compareTo(ResourcePath other) {
        return value.compareTo(other.value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ResourcePath path && value.equals(path.value);
    }

    @Override
    public int hashCode() {
        return value.hashCode();
    }

    @Override
    public String toString() {
        return value;
    }
}
