package org.podlens.access;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.podlens.platform.database.Sql;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.pods.PodWrite;

/** The stored access control resources. Each change renews its pod's access version in the same transaction. */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class AcrStore {
    @Inject
    Sql sql;

    @Inject
    AcrIndex index;

    @Inject
    Clock clock;

    @Inject
    Event<PoliciesChanged> changed;

    /** The ACRs that these paths have, read in one statement so that they belong to one moment. */
    public List<Acr> at(List<ResourcePath> paths) {
        return sql.query(
                "SELECT path, turtle, modified FROM acr WHERE path = ANY(?)",
                row -> Acr.of(ResourcePath.stored(row.getString(1)), row.getBytes(2), row.getLong(3)),
                ResourcePath.anyOf(paths));
    }

    /** The paths that have a stored ACR, among this one and those under it. */
    public List<ResourcePath> pathsWithin(ResourcePath path) {
        return sql.query(
                "SELECT path FROM acr WHERE path >= ? AND path < ?",
                row -> ResourcePath.stored(row.getString(1)),
                path.value(),
                path.rangeEnd());
    }

    /** The ACRs of a container and of those above it, and some paths under it that have one, all of one moment. */
    public record Surroundings(List<Acr> above, List<ResourcePath> under) {}

    public Surroundings around(ResourcePath container, int mostUnder) {
        record Row(ResourcePath path, Optional<Acr> acr) {}
        List<Row> rows = sql.query(
                "SELECT path, turtle, modified FROM acr WHERE path = ANY(?)"
                        + " UNION ALL (SELECT path, NULL, 0 FROM acr WHERE path > ? AND path < ? LIMIT ?)",
                row -> {
                    ResourcePath path = ResourcePath.stored(row.getString(1));
                    long modified = row.getLong(3);
                    return new Row(
                            path, Optional.ofNullable(row.getBytes(2)).map(turtle -> Acr.of(path, turtle, modified)));
                },
                ResourcePath.anyOf(container.lineage()),
                container.value(),
                container.rangeEnd(),
                mostUnder);
        return new Surroundings(
                rows.stream().flatMap(row -> row.acr().stream()).toList(),
                rows.stream().filter(row -> row.acr().isEmpty()).map(Row::path).toList());
    }

    /** The next path under a container that has a stored ACR. */
    public Optional<ResourcePath> nextUnder(ResourcePath container, ResourcePath after) {
        return sql
                .query(
                        "SELECT path FROM acr WHERE path > ? AND path < ? ORDER BY path LIMIT 1",
                        row -> ResourcePath.stored(row.getString(1)),
                        after.value(),
                        container.rangeEnd())
                .stream()
                .findFirst();
    }

    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public void save(PodWrite write, ResourcePath path, byte[] turtle) {
        long now = clock.millis();
        // The pod's lock keeps any other write from adding the row between the two statements.
        if (sql.update(
                        "UPDATE acr SET turtle = ?, modified = GREATEST(?, modified + 1) WHERE path = ?",
                        turtle,
                        now,
                        path.value())
                == 0) {
            sql.update("INSERT INTO acr (path, turtle, modified) VALUES (?, ?, ?)", path.value(), turtle, now);
        }
        index.enter(path);
        write.renewAccess();
        changed.fire(new PoliciesChanged(write.pod(), write.author(), path, false));
    }

    /** Removes the ACR of a path and those under it, so that nothing made there later finds old policies. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public void removeFrom(PodWrite write, ResourcePath path) {
        int removed = sql.update("DELETE FROM acr WHERE path >= ? AND path < ?", path.value(), path.rangeEnd());
        if (removed > 0) {
            write.renewAccess();
            changed.fire(new PoliciesChanged(write.pod(), write.author(), path, true));
        }
    }

    /** The direct members of a container that have an ACR of their own. */
    public Set<ResourcePath> membersWithAcr(ResourcePath container) {
        return Set.copyOf(sql.query(
                "SELECT path FROM acr WHERE path > ? AND path < ? AND SUBSTRING(path FROM CAST(? AS INTEGER)) NOT LIKE '%/_%'",
                row -> ResourcePath.stored(row.getString(1)),
                container.value(),
                container.rangeEnd(),
                container.value().length() + 1));
    }
}
