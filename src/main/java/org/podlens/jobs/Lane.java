package org.podlens.jobs;

import java.time.Duration;

/** Each lane has its own queue and its own workers, so that one sort of work never stands in front of another. */
public enum Lane {
    /** Updates of views. This lane and the next go through the broker, which spreads them over the nodes. */
    LIVE(4, 100, 0),
    BULK(2, 1, 0),
    /** Notifications. From here on the jobs only pass events on, and the node that made them does them. */
    EVENTS(3, 200, 15),
    EVENTS_BULK(2, 5, 15),
    /** The messages for one subscriber's webhooks. */
    WEBHOOKS(2, 1, 0),
    /** The public topic. */
    TOPIC(2, 200, 50),
    TOPIC_BULK(1, 5, 15);

    private final int workers;
    private final int jobsPerTurn;
    private final int gapMillis;

    Lane(int workers, int jobsPerTurn, int gapMillis) {
        this.workers = workers;
        this.jobsPerTurn = jobsPerTurn;
        this.gapMillis = gapMillis;
    }

    public boolean carriesEvents() {
        return this != LIVE && this != BULK;
    }

    public FairQueue.Rules rules() {
        return new FairQueue.Rules(workers, jobsPerTurn, Duration.ofMillis(gapMillis), this == EVENTS);
    }
}
