package org.podlens.projection;

import java.util.Optional;

/** Steps through an object or an array where it lies, and holds nothing. Of duplicate keys it meets only the last. */
final class Members {
    private final Place container;
    private final Effort effort;
    private final byte[] json;
    private int at;
    private int key;
    private int value;
    private int count;

    Members(Place container, Effort effort) {
        this.container = container;
        this.effort = effort;
        this.json = container.source().json();
        this.at = container.offset() + 1;
    }

    static Optional<Place> find(Place container, String key, Effort effort) {
        for (Members members = new Members(container, effort); members.next(); ) {
            Place member = members.current();
            if (member.key().equals(key)) {
                return Optional.of(member);
            }
        }
        return Optional.empty();
    }

    boolean next() {
        boolean inObject = container.first() == '{';
        do {
            int start = at;
            key = RawJson.skipSpace(json, value == 0 ? at : RawJson.past(json, value));
            if (json[key] == ',') {
                key = RawJson.skipSpace(json, key + 1);
            }
            boolean ended = RawJson.depthChange(json[key]) < 0;
            value = (inObject && !ended) ? RawJson.valueOf(json, key) : key;
            at = value;
            effort.spend(at - start);
            if (ended) {
                return false;
            }
        } while (inObject && container.source().isOverridden(key));
        count++;
        return true;
    }

    Place current() {
        String name = container.first() == '{' ? RawJson.text(json, key) : Integer.toString(count - 1);
        return new Place(container.source(), value, container, name);
    }

    /** How many have been met. */
    int count() {
        return count;
    }

    /** With its colon, spelt as in the source. */
    void writeKey(Output out) {
        out.write(json, key, RawJson.end(json, key));
        out.write(':');
    }
}
