package org.podlens.events;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.podlens.jobs.Outbox;
import org.podlens.platform.database.Sql;
import org.podlens.platform.keys.Digests;
import org.podlens.platform.time.OrderedIds;
import org.podlens.platform.tracing.Trace;
import org.podlens.storage.ResourcePath;

/** Stores events, with the jobs that will pass them on. */
@Stateless
public class EventStore {
    @Inject
    Sql sql;

    @Inject
    Outbox outbox;

    /** In the caller's transaction, if it has one. */
    public void record(List<RecordedEvent> events) {
        insert(events);
        outbox.add(EventJobs.tasksFor(events));
    }

    /** For a caller that tries again, and cannot know whether a commit that it saw fail has happened. */
    public void recordOnce(List<RecordedEvent> events) {
        Set<String> stored = new HashSet<>(sql.query(
                "SELECT id FROM event WHERE id = ANY(?)",
                row -> row.getString(1),
                Sql.anyOf(events.stream().map(RecordedEvent::id).toList())));
        record(events.stream().filter(event -> !stored.contains(event.id())).toList());
    }

    /** Oldest first. */
    @TransactionAttribute(TransactionAttributeType.SUPPORTS)
    public List<RecordedEvent> withIds(List<String> ids) {
        return sql.query(EventRows.COLUMNS + "WHERE id = ANY(?) ORDER BY id", EventRows::read, Sql.anyOf(ids));
    }

    /** Deletes the oldest events from before a time, and returns how many that was. */
    public int dropBefore(Instant time, int most) {
        List<String> ids = sql.query(
                "SELECT id FROM event WHERE id < ? ORDER BY id LIMIT ?",
                row -> row.getString(1),
                OrderedIds.firstAt(time),
                most);
        return ids.isEmpty()
                ? 0
                : sql.update("DELETE FROM event WHERE id >= ? AND id <= ?", ids.get(0), ids.get(ids.size() - 1));
    }

    /** For an owner whose WebID has changed. */
    public void transfer(String from, String to) {
        sql.update("UPDATE event SET owner = ? WHERE owner = ?", Digests.key(to), Digests.key(from));
    }

    private void insert(List<RecordedEvent> events) {
        // The events of one write share their facts, which are then spelled out once.
        Map<Facts, @Nullable Object[]> spelled = new HashMap<>();
        sql.updateEach(
                "INSERT INTO event (id, name, resource, times, owner, agent, facts, trace) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                events,
                event -> {
                    @Nullable
                    Object[] facts = spelled.computeIfAbsent(
                            event.facts(), each -> Sql.row(keyOf(each.owner()), keyOf(each.agent()), each.toJson()));
                    return Sql.row(
                            event.id(),
                            event.name().text(),
                            event.resource().map(ResourcePath::value).orElse(null),
                            event.times(),
                            facts[0],
                            facts[1],
                            facts[2],
                            Trace.stored(event.trace()));
                });
    }

    private static @Nullable String keyOf(@Nullable String webId) {
        return webId == null ? null : Digests.key(webId);
    }
}
