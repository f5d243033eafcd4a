package org.podlens.views;

import java.util.Optional;
import org.podlens.refusal.Refusal;
import org.podlens.refusal.Violation;
import org.podlens.storage.Entry;

/** What binding and preview both ask of a request, in the words that clients match. */
public final class Sources {

    private Sources() {}

    public static Refusal definitionNotFound() {
        return Refusal.invalid("View definition not found");
    }

    static Entry usable(Optional<Entry> source) {
        Entry entry = source.orElseThrow(() -> Refusal.invalid("Source Resource not found"));
        if (entry.kind().isDerived()) {
            throw Refusal.invalid(Violation.inBody("sourceResource", "A view cannot be the source of another view"));
        }
        return entry;
    }
}
