package org.podlens.jobs;

/** Each lane has its own queue and its own consumers, so that bulk work never stands in front of a live update. */
public enum Lane {
    LIVE,
    BULK,
    /** Jobs that only take events to the broker, and so need not go through it first. */
    EVENTS,
    EVENTS_BULK
}
