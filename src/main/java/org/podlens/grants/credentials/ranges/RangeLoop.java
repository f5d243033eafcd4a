package org.podlens.grants.credentials.ranges;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import org.podlens.jobs.supervision.BackgroundLoop;

/** Keeps short the list of changes that a search has to read. If it falls behind, searches are slower and just as exact. */
@ApplicationScoped
public class RangeLoop implements BackgroundLoop {
    private volatile boolean behind;

    @Inject
    RangeUpkeep upkeep;

    @Override
    public Duration pause() {
        return behind ? Duration.ZERO : Duration.ofSeconds(1);
    }

    @Override
    public void round() {
        behind = upkeep.noteSome(RangeUpkeep.ROWS_IN_A_RANGE);
    }
}
