package org.podlens.rdf;

import java.time.Duration;
import org.podlens.refusal.Refusal;
import org.podlens.settings.Setting;

/** The moment by which some work on RDF must be over. The work checks it as it goes. */
public final class Deadline {
    private final Duration allowed;
    private final long end;

    private Deadline(Duration allowed) {
        this.allowed = allowed;
        this.end = System.nanoTime() + allowed.toNanos();
    }

    public static Deadline after(Duration allowed) {
        return new Deadline(allowed);
    }

    Duration left() {
        check();
        return Duration.ofNanos(Math.max(1, end - System.nanoTime()));
    }

    void check() {
        if (System.nanoTime() - end >= 0) {
            throw passed();
        }
    }

    Refusal passed() {
        return new Refusal(
                Refusal.Reason.UNPROCESSABLE,
                "The RDF takes more than " + allowed.toMillis() + " ms to process (" + Setting.MAX_RDF_TIME.key()
                        + ")");
    }
}
