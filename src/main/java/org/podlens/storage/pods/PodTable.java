package org.podlens.storage.pods;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.podlens.platform.database.Sql;
import org.podlens.platform.encryption.Encrypter;
import org.podlens.platform.encryption.PodKeys;
import org.podlens.platform.refusal.Refusal;
import org.podlens.storage.Pod;

/** The statements on the table of pods. An erased pod is not found, and only keeps its name taken. */
final class PodTable {

    private static final String COLUMNS = "SELECT name, owner, access_version, stored_size";
    private static final String LIVE = " FROM pod WHERE erased IS NULL AND ";
    private static final String SELECT = COLUMNS + LIVE;
    private static final String LOCK = COLUMNS + ", " + PodKeys.WRAPPED_KEY + LIVE + "name = ? FOR UPDATE";

    private final Sql sql;

    /** A pod whose row this transaction has locked, the bytes that its resources take, and the way to its key. */
    record Locked(Pod pod, long size, Supplier<Encrypter> encrypter) {}

    PodTable(Sql sql) {
        this.sql = sql;
    }

    Optional<Pod> find(String name) {
        return sql.query(SELECT + "name = ?", PodTable::read, name).stream().findFirst();
    }

    boolean isTaken(String name) {
        return !sql.query("SELECT name FROM pod WHERE name = ?", row -> row.getString(1), name)
                .isEmpty();
    }

    List<Pod> ownedBy(String webId) {
        return sql.query(SELECT + "owner = ? ORDER BY name", PodTable::read, webId);
    }

    Optional<Pod> oldestOf(String webId) {
        return sql.query(SELECT + "owner = ? ORDER BY created, name LIMIT 1", PodTable::read, webId).stream()
                .findFirst();
    }

    /** Empty if another transaction keeps the lock. A pod that does not exist is refused. */
    Optional<Locked> tryLock(String name, PodKeys keys) {
        return sql.tryLock(
                        LOCK,
                        row -> {
                            byte[] wrapped = row.getBytes(5);
                            return new Locked(read(row), row.getLong(4), () -> keys.encrypterFor(name, wrapped));
                        },
                        name)
                .map(rows -> rows.stream().findFirst().orElseThrow(Refusal::notFound));
    }

    void add(Pod pod, long created) {
        sql.update(
                "INSERT INTO pod (name, owner, access_version, created) VALUES (?, ?, ?, ?)",
                pod.name(),
                pod.owner(),
                pod.accessVersion(),
                created);
    }

    Optional<String> custodianOf(String name) {
        return sql
                .query(
                        "SELECT custodian FROM pod WHERE name = ? AND custodian IS NOT NULL",
                        row -> row.getString(1),
                        name)
                .stream()
                .findFirst();
    }

    void setCustodian(Pod pod, String webId) {
        sql.update("UPDATE pod SET custodian = ? WHERE name = ?", webId, pod.name());
    }

    void setOwner(Pod pod) {
        sql.update(
                "UPDATE pod SET owner = ?, access_version = ? WHERE name = ?",
                pod.owner(),
                pod.accessVersion(),
                pod.name());
    }

    void storeAccessVersion(Pod pod) {
        sql.update("UPDATE pod SET access_version = ? WHERE name = ?", pod.accessVersion(), pod.name());
    }

    void addToSize(Pod pod, long bytes) {
        sql.update("UPDATE pod SET stored_size = stored_size + ? WHERE name = ?", bytes, pod.name());
    }

    private static Pod read(ResultSet row) throws SQLException {
        return new Pod(row.getString(1), row.getString(2), row.getString(3));
    }
}
