package org.podlens.audit;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.Stream;
import org.podlens.database.Durability;
import org.podlens.jobs.Broker;
import org.podlens.jobs.Courier;
import org.podlens.jobs.Job;
import org.podlens.jobs.JobHandler;
import org.podlens.settings.Settings;

/** The job that takes stored events out: first to the observers, then to the topic. Its argument is their ids. */
@ApplicationScoped
public class Relay implements JobHandler {
    static final String KIND = "event-relay";

    @Inject
    Trail trail;

    @Inject
    Durability durability;

    @Inject
    Broker broker;

    @Inject
    Courier courier;

    @Inject
    Settings settings;

    @Inject
    Event<Relayed> relayed;

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void run(String subject, List<Job> jobs) {
        if (!courier.isSteady()) {
            // The other nodes may not be listening again yet.
            throw new Broker.Away(null);
        }
        List<AuditEvent> events = trail.withIds(jobs.stream()
                .flatMap(job -> Stream.of(job.task().argument().split(" ")))
                .toList());
        durability.await();
        relayed.fire(new Relayed(events));
        broker.publish("jms/podlens/events", events.stream().flatMap(new Activities(settings.baseUrl())::lettersOf));
    }
}
