package org.podlens.platform.database.failures;

import jakarta.resource.ResourceException;
import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import java.net.SocketTimeoutException;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.transaction.xa.XAException;
import org.podlens.platform.refusal.Faults;

/** Tells a database that is away or overloaded, which is worth another try, from a statement that is at fault. */
public final class Outages {

    /** The classes of SQL state for bad data, a broken constraint and a faulty statement. */
    private static final Pattern OUR_FAULT = Pattern.compile("(22|23|42).*");

    /** The SQL states of a connection that was open and is gone: cut, closed, or ended by the server. */
    private static final Set<String> LOST = Set.of("08003", "08006", "57P01", "57P02", "57P05");

    private Outages() {}

    /**
     * Whether a statement met a connection that had been cut, as a restart of the database leaves them in the pool.
     * Another connection may well work. One that fell silent does not count, since its request has waited long enough.
     */
    public static boolean isLostConnection(Throwable failure) {
        List<Throwable> causes = Faults.chainOf(failure);
        return causes.stream().noneMatch(SocketTimeoutException.class::isInstance)
                && causes.stream()
                        .anyMatch(cause ->
                                cause instanceof SQLException sql && LOST.contains(String.valueOf(sql.getSQLState())));
    }

    /** Pools and transaction managers each wrap an outage in their own way, so what is not our fault counts as one. */
    public static boolean explain(Throwable failure) {
        List<Throwable> causes = Faults.chainOf(failure).stream()
                .flatMap(cause -> Stream.concat(
                        Stream.of(cause),
                        Stream.of(cause.getSuppressed()).flatMap(other -> Faults.chainOf(other).stream())))
                .toList();
        return causes.stream().anyMatch(Outages::comesFromTheDatabase)
                && causes.stream().noneMatch(Outages::isOurFault);
    }

    private static boolean comesFromTheDatabase(Throwable cause) {
        return cause instanceof SQLException
                || cause instanceof ResourceException
                || cause instanceof XAException
                || cause instanceof HeuristicMixedException
                || cause instanceof HeuristicRollbackException;
    }

    private static boolean isOurFault(Throwable cause) {
        return cause instanceof SQLException sql
                && OUR_FAULT.matcher(String.valueOf(sql.getSQLState())).matches();
    }
}
