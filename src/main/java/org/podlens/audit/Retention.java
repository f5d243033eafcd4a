package org.podlens.audit;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.podlens.jobs.Chore;
import org.podlens.jobs.Outbox;
import org.podlens.settings.Setting;
import org.podlens.settings.Settings;

/** Removes the events that have been kept long enough, but none that is still to be relayed. */
@ApplicationScoped
public class Retention implements Chore {
    private static final int BATCH = 2000;

    /** A read waits in memory before its job is made. */
    private static final Duration MARGIN = Duration.ofSeconds(5);

    @Inject
    Trail trail;

    @Inject
    Outbox outbox;

    @Inject
    Settings settings;

    @Inject
    Clock clock;

    @Override
    public Duration pause() {
        return Duration.ofSeconds(5);
    }

    @Override
    public void round() {
        Instant now = clock.instant();
        Instant relayed = outbox.oldestOf(Relay.KIND).orElse(now).minus(MARGIN);
        Instant old = now.minus(settings.get(Setting.AUDIT_RETENTION));
        int dropped;
        do {
            dropped = trail.dropBefore(old.isBefore(relayed) ? old : relayed, BATCH);
        } while (dropped >= BATCH);
    }
}
