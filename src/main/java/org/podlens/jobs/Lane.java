package org.podlens.jobs;

/** Each lane has its own queue and its own consumers, so that bulk work never stands in front of a live update. */
public enum Lane {
    LIVE("jms/podlens/jobs"),
    BULK("jms/podlens/bulk");

    private final String queue;

    Lane(String queue) {
        this.queue = queue;
    }

    String queue() {
        return queue;
    }
}
