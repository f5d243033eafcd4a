package org.podlens.projection;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The part of the executor that holds an edit's filter against a value, through links if need be. */
final class Matching {
    private final Expansion expansion;
    private final Effort effort;
    private final int maxListSize;

    Matching(Expansion expansion, int maxListSize) {
        this.expansion = expansion;
        this.effort = expansion.effort();
        this.maxListSize = maxListSize;
    }

    /** A null place is an absent value. */
    boolean meets(Condition condition, @Nullable Place place) {
        return new Subject(place, place == null ? "" : place.key()).meets(condition);
    }

    /** One value under test. If it is a link, that is followed at most once, and only to look inside. */
    private final class Subject {
        private final @Nullable Place place;
        private final String key;
        private boolean followed;
        private Optional<Expansion.Link> link = Optional.empty();

        Subject(@Nullable Place place, String key) {
            this.place = place;
            this.key = key;
        }

        boolean meets(Condition condition) {
            effort.spend(0);
            if (condition instanceof Condition.All all) {
                return !anyGives(false, all.parts());
            } else if (condition instanceof Condition.Any any) {
                return anyGives(true, any.parts());
            } else if (condition instanceof Condition.Not not) {
                return !meets(not.condition());
            } else if (condition instanceof Condition.Is is) {
                return is.kinds().contains(place == null ? Condition.Kind.ABSENT : Condition.Kind.of(place.first()));
            } else if (condition instanceof Condition.Named named) {
                return Matching.this.meets(
                        named.condition(), new Source(RawJson.quote(key).getBytes(UTF_8), null).top());
            } else if (condition instanceof Condition.Key member) {
                return keyMeets(member);
            } else if (condition instanceof Condition.Quantified quantified) {
                return content()
                        .filter(Place::isContainer)
                        .filter(list -> itemsMeet(quantified, list))
                        .isPresent();
            }
            return place != null && valueMeets((Condition.Value) condition, place);
        }

        /** While links are lacking it goes through all parts, so that their links come in the same batch. */
        private boolean anyGives(boolean outcome, List<Condition> parts) {
            boolean found = false;
            for (int i = 0; i < parts.size() && (!found || expansion.lacksAny()); i++) {
                found |= meets(parts.get(i)) == outcome;
            }
            return found;
        }

        private boolean keyMeets(Condition.Key member) {
            Optional<Place> content = content();
            Optional<Place> ownId =
                    link.filter(any -> member.key().equals(Place.ID)).map(Expansion.Link::id);
            if (link.isPresent() && content.isEmpty() && ownId.isEmpty()) {
                return false;
            }
            Optional<Place> value = content.filter(Place::isContainer)
                    .flatMap(container -> Members.find(container, member.key(), effort))
                    .or(() -> ownId)
                    .or(() -> content.flatMap(container -> container.hidden(member.key())));
            return Matching.this.meets(member.condition(), value.orElse(null));
        }

        private Optional<Place> content() {
            if (place != null && !followed) {
                link = expansion.follow(place, Expansion.Purpose.CONDITION);
                followed = true;
            }
            return link.isPresent() ? link.get().target() : Optional.ofNullable(place);
        }
    }

    private boolean itemsMeet(Condition.Quantified quantified, Place list) {
        boolean decided = false;
        for (Members members = new Members(list, effort); members.next(); ) {
            if (members.count() > maxListSize) {
                throw Rejection.listTooLong(maxListSize);
            }
            if (!decided || expansion.lacksAny()) {
                decided |= meets(quantified.condition(), members.current()) != quantified.every();
            }
        }
        return decided != quantified.every();
    }

    private boolean valueMeets(Condition.Value value, Place place) {
        if (place.first() == 'n' || place.isContainer()) {
            return false;
        }
        String text = place.text();
        effort.spend((text.length() + 1L) * value.cost());
        return value.test().passes(text, RawJson.isBoolean(place.first()));
    }
}
