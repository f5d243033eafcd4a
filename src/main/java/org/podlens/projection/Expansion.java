package org.podlens.projection;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The links of one projection. A run notes the resources that it lacks and goes on as if they were absent; they are then
 * loaded together, and the plan runs again. So there is one batch for each level of links.
 */
final class Expansion {
    private final @Nullable Links links;
    private final ProjectionLimits limits;
    private final Effort effort = new Effort();
    private final Map<String, Optional<Source>> known = new HashMap<>();
    private final Set<String> wanted = new HashSet<>();
    private final Map<Purpose, Integer> followed = new EnumMap<>(Purpose.class);

    /** Counted apart, since one link is often followed for both. */
    enum Purpose {
        CONDITION,
        OUTPUT
    }

    /** The link's own {@code _id}, and the top of its resource if the caller can have it. */
    record Link(Place id, Optional<Place> target) {}

    Expansion(Source source, @Nullable Links links, ProjectionLimits limits) {
        this.links = links;
        this.limits = limits;
        effort.allowFor(source);
    }

    Effort effort() {
        return effort;
    }

    /** Empty if the value is no link. A resource's top is none, so a link never leads straight to another. */
    Optional<Link> follow(Place place, Purpose purpose) {
        Document holder = place.source().document();
        Place id = (holder == null || place.parent() == null || place.first() != '{') ? null : idOf(place);
        if (links == null || holder == null || id == null) {
            return Optional.empty();
        }
        if (followed.merge(purpose, 1, Integer::sum) > links.most()) {
            throw Rejection.limit("The maximum of " + links.most() + " expanded links is exceeded");
        }
        return Optional.of(new Link(
                id, links.addressOf(holder, id.text()).flatMap(this::sourceAt).map(Source::top)));
    }

    boolean isLink(Place place) {
        return links != null && place.first() == '{' && place.parent() != null && idOf(place) != null;
    }

    boolean lacksAny() {
        return !wanted.isEmpty();
    }

    /** Ends a run. Returns whether it lacked resources, and so must be repeated. */
    boolean loadWanted() {
        followed.clear();
        if (links == null || wanted.isEmpty()) {
            return false;
        }
        wanted.forEach(address -> known.put(address, Optional.empty()));
        links.load(Set.copyOf(wanted)).forEach(document -> known.put(document.address(), checked(document)));
        wanted.clear();
        return true;
    }

    private Optional<Source> sourceAt(String address) {
        if (!known.containsKey(address)) {
            wanted.add(address);
        }
        return known.getOrDefault(address, Optional.empty());
    }

    private @Nullable Place idOf(Place object) {
        Place id = null;
        for (Members members = new Members(object, effort); members.next(); ) {
            Place member = members.current();
            if (member.key().equals(Place.ID) && member.first() == '"') {
                id = member;
            } else if (!member.key().equals("_rev")) {
                return null;
            }
        }
        return id;
    }

    /** A link to what is not JSON stays a link. */
    private Optional<Source> checked(Document document) {
        try {
            Source source = new Source(JsonText.toUtf8(document.content(), document.contentType()), document);
            new SourceIndex(source.json(), limits, 0).readDocument(new Shape(Map.of(), null));
            effort.allowFor(source);
            return Optional.of(source);
        } catch (JsonText.Undecodable undecodable) {
            return Optional.empty();
        } catch (Rejection rejection) {
            if (rejection.failure().cause() == Projection.Cause.LIMIT) {
                throw rejection;
            }
            return Optional.empty();
        }
    }
}
