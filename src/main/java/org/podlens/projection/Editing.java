package org.podlens.projection;

import java.util.Optional;

/** The part of the executor that writes a value with some changes. It cannot know the keys beforehand, so it has no index. */
final class Editing {
    private final Expansion expansion;
    private final Matching matching;
    private final int maxListSize;
    private final Output out;

    Editing(Expansion expansion, int maxListSize, Output out) {
        this.expansion = expansion;
        this.matching = new Matching(expansion, maxListSize);
        this.maxListSize = maxListSize;
        this.out = out;
    }

    void write(Selection selection, Place place) {
        if (!(selection instanceof Edit edit) || (!edit.expands() && expansion.isLink(place))) {
            copy(place);
            return;
        }
        Optional<Expansion.Link> link = expansion.follow(place, Expansion.Purpose.OUTPUT);
        if (link.isEmpty()) {
            writeValue(edit, place, edit.id() == Edit.Id.ALWAYS ? place.hidden(Place.ID) : Optional.empty());
        } else if (link.get().target().isEmpty()) {
            copy(place);
        } else {
            writeValue(
                    edit,
                    link.get().target().get(),
                    link.map(Expansion.Link::id).filter(id -> edit.id() != Edit.Id.NEVER));
        }
    }

    private void writeValue(Edit edit, Place place, Optional<Place> id) {
        if (place.first() != 'n' && !edit.needs().admits(place.first())) {
            throw Rejection.mismatch(edit.needs().description());
        }
        if (!place.isContainer()) {
            copy(place);
            return;
        }
        boolean isArray = place.first() == '[';
        Selection meta = edit.meta();
        if (!isArray) {
            out.write('{');
        }
        int written = writeHidden(Place.ID, id, new Selection.Whole(), place, 0);
        if (meta != null) {
            written = writeHidden(Place.META, place.hidden(Place.META), meta, place, written);
        }
        if (isArray) {
            out.writeAscii(written > 0 ? ",\"_array\":[" : "[");
            writeMembers(edit, place, 0);
            out.writeAscii(written > 0 ? "]}" : "]");
        } else {
            writeMembers(edit, place, written);
            out.write('}');
        }
    }

    /** Returns how many members have now been written. A stored key of the same name takes a hidden key's place. */
    private int writeHidden(String key, Optional<Place> value, Selection selection, Place holder, int written) {
        if (value.isEmpty() || Members.find(holder, key, expansion.effort()).isPresent()) {
            return written;
        }
        out.writeAscii((written > 0 ? "," : holder.first() == '[' ? "{" : "") + '"' + key + "\":");
        write(selection, value.get());
        return written + 1;
    }

    private void writeMembers(Edit edit, Place container, int before) {
        int written = before;
        for (Members members = new Members(container, expansion.effort()); members.next(); ) {
            if (members.count() > maxListSize && (edit.isList() || container.first() == '[')) {
                throw Rejection.listTooLong(maxListSize);
            }
            Place member = members.current();
            try {
                Selection selection = edit.of(member.key());
                if (selection != null && matching.meets(edit.filter(), member)) {
                    if (written++ > 0) {
                        out.write(',');
                    }
                    if (container.first() == '{') {
                        members.writeKey(out);
                    }
                    write(selection, member);
                }
            } catch (Rejection rejection) {
                throw container.first() == '['
                        ? rejection.under(members.count() - 1)
                        : rejection.under(edit.keys().containsKey(member.key()) ? member.key() : "*");
            }
        }
    }

    private void copy(Place place) {
        place.source().copy(place.offset(), out);
    }
}
