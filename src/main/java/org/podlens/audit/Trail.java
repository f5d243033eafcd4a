package org.podlens.audit;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.podlens.database.Lookup;
import org.podlens.database.Statements;
import org.podlens.jobs.Lane;
import org.podlens.jobs.Outbox;
import org.podlens.jobs.Task;
import org.podlens.keys.Digests;
import org.podlens.paging.Page;
import org.podlens.storage.ResourcePath;
import org.podlens.time.OrderedIds;

/** Stores events, each with the job that will relay it. */
@Stateless
public class Trail {
    static final String COLUMNS = "SELECT id, name, resource, facts, times FROM event ";
    private static final int EVENTS_PER_JOB = 200;
    private static final int MOST_PROMPT = 100;

    @PersistenceContext
    EntityManager entities;

    @Inject
    Outbox outbox;

    @Inject
    Lookup lookup;

    /** In the caller's transaction, if it has one. */
    public void record(List<AuditEvent> events) {
        insert(Statements.in(entities), events);
        // One owner's large binding, or a busy reader, must not stand in front of another's notification.
        Lane lane = events.size() > MOST_PROMPT
                        || events.stream().noneMatch(event -> event.name().isChange())
                ? Lane.EVENTS_BULK
                : Lane.EVENTS;
        List<Task> tasks = new ArrayList<>();
        for (int from = 0; from < events.size(); from += EVENTS_PER_JOB) {
            tasks.add(new Task(
                    lane,
                    Relay.KIND,
                    "",
                    events.subList(from, Math.min(events.size(), from + EVENTS_PER_JOB)).stream()
                            .map(AuditEvent::id)
                            .collect(Collectors.joining(" "))));
        }
        outbox.add(tasks);
    }

    /** For a caller that tries again, and cannot know whether a commit that it saw fail has happened. */
    public void recordOnce(List<AuditEvent> events) {
        Set<String> stored = new HashSet<>(Statements.in(entities)
                .query(
                        "SELECT id FROM event WHERE id = ANY(?)",
                        row -> row.getString(1),
                        Statements.anyOf(events.stream().map(AuditEvent::id).toList())));
        record(events.stream().filter(event -> !stored.contains(event.id())).toList());
    }

    /** Oldest first. */
    @TransactionAttribute(TransactionAttributeType.SUPPORTS)
    public List<AuditEvent> withIds(List<String> ids) {
        return lookup.all(COLUMNS + "WHERE id = ANY(?) ORDER BY id", Trail::read, Statements.anyOf(ids));
    }

    public Page<AuditEvent> search(TrailSearch search) {
        return search.run(Statements.in(entities));
    }

    /** Returns how many went. */
    public int dropBefore(Instant time, int most) {
        Statements sql = Statements.in(entities);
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
        Statements.in(entities)
                .update("UPDATE event SET owner = ? WHERE owner = ?", Digests.key(to), Digests.key(from));
    }

    static void insert(Statements sql, List<AuditEvent> events) {
        // The events of one write share their facts, which are then spelled out once.
        IdentityHashMap<Facts, @Nullable Object[]> spelled = new IdentityHashMap<>();
        sql.updateEach(
                "INSERT INTO event (id, name, resource, times, owner, agent, facts) VALUES (?, ?, ?, ?, ?, ?, ?)",
                events,
                event -> {
                    @Nullable
                    Object[] facts = spelled.computeIfAbsent(
                            event.facts(),
                            each -> Statements.row(keyOf(each.owner()), keyOf(each.agent()), each.toJson()));
                    return Statements.row(
                            event.id(),
                            event.name().text(),
                            event.resource().map(ResourcePath::value).orElse(null),
                            event.times(),
                            facts[0],
                            facts[1],
                            facts[2]);
                });
    }

    static AuditEvent read(ResultSet row) throws SQLException {
        return new AuditEvent(
                row.getString(1),
                EventName.of(row.getString(2)).orElseThrow(),
                Optional.ofNullable(row.getString(3)).map(ResourcePath::stored),
                Facts.fromJson(row.getString(4)),
                row.getInt(5));
    }

    private static @Nullable String keyOf(@Nullable String webId) {
        return webId == null ? null : Digests.key(webId);
    }
}
