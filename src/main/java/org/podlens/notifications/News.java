package org.podlens.notifications;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.podlens.audit.AuditEvent;
import org.podlens.audit.EventName;
import org.podlens.audit.Facts;
import org.podlens.storage.ResourcePath;

/** What one node tells all the nodes: changes of resources, and the places and grants where access may have ended. */
record News(List<Item> items, List<String> places, List<String> grants) {
    static final String TOPIC = "jms/podlens/nodes";

    record Item(String event, EventName name, String path) {}

    static News of(List<AuditEvent> events) {
        News news = new News(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (AuditEvent event : events) {
            Facts.Paper paper = event.facts().credential();
            if (event.name().changesResource()) {
                news.items.add(new Item(
                        event.id(), event.name(), event.resource().orElseThrow().value()));
            } else if (event.name() == EventName.ACR_UPDATED || event.name() == EventName.ACR_DELETED) {
                news.places.add(event.resource().orElseThrow().value());
            } else if (paper != null
                    && (event.name() == EventName.ACCESS_GRANT_REVOKED
                            || event.name() == EventName.ACCESS_GRANT_EXPIRED)) {
                news.grants.add(paper.id());
            }
        }
        return news;
    }

    boolean touchesAccess() {
        return !places.isEmpty() || !grants.isEmpty();
    }

    boolean touchesAccessOf(Channel channel) {
        return places.stream().anyMatch(place -> ResourcePath.stored(place).covers(channel.path()))
                || !Collections.disjoint(grants, channel.subscriber().grants());
    }
}
