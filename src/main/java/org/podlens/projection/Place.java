package org.podlens.projection;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A value in a source, and the way to it. In an array, the key is the position. */
record Place(Source source, int offset, @Nullable Place parent, String key) {
    static final String ID = "_id";
    static final String META = "_meta";

    byte first() {
        return source.json()[offset];
    }

    boolean isContainer() {
        return RawJson.isContainer(first());
    }

    String text() {
        return RawJson.text(source.json(), offset);
    }

    /** The {@code _id} or {@code _meta} that an object or array of a document has besides its own keys. */
    Optional<Place> hidden(String name) {
        Document document = source.document();
        if (document == null || !isContainer() || !(name.equals(ID) || name.equals(META))) {
            return Optional.empty();
        }
        String json = name.equals(ID) ? RawJson.quote(document.id() + pointer()) : document.meta();
        return Optional.of(new Source(json.getBytes(UTF_8), null).top());
    }

    /** RFC 6901. */
    private String pointer() {
        return parent == null
                ? ""
                : parent.pointer() + "/" + key.replace("~", "~0").replace("/", "~1");
    }
}
