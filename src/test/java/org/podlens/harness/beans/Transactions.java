package org.podlens.harness.beans;

import jakarta.ejb.ApplicationException;
import jakarta.ejb.EJBTransactionRequiredException;
import jakarta.ejb.EJBTransactionRolledbackException;
import jakarta.ejb.TransactionAttributeType;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The container's transactions, as the database's own: each belongs to a thread and has one entity manager. */
final class Transactions {

    private final EntityManagerFactory factory;
    private final ThreadLocal<Open> current = new ThreadLocal<>();

    private record Open(EntityManager entities, List<Synchronization> listeners) {}

    Transactions(EntityManagerFactory factory) {
        this.factory = factory;
    }

    <T> T call(TransactionAttributeType type, Supplier<T> work) {
        Open open = current.get();
        if (open == null && type == TransactionAttributeType.MANDATORY) {
            throw new EJBTransactionRequiredException();
        }
        return switch (type) {
            case REQUIRED, MANDATORY -> open == null ? inNew(work) : joining(open, work);
            case SUPPORTS -> open == null ? work.get() : joining(open, work);
            case REQUIRES_NEW -> suspending(() -> inNew(work));
            case NOT_SUPPORTED -> suspending(work);
            case NEVER -> throw new UnsupportedOperationException(type.name());
        };
    }

    /** Outside a transaction each call gets an entity manager of its own, as it does in a container. */
    EntityManager entities() {
        return Proxies.ofInterface(
                EntityManager.class,
                (method, arguments) -> Proxies.invoke(
                        current.get() == null
                                ? factory.createEntityManager()
                                : current.get().entities(),
                        method,
                        arguments));
    }

    TransactionSynchronizationRegistry registry() {
        return Proxies.ofInterface(
                TransactionSynchronizationRegistry.class, (method, arguments) -> switch (method.getName()) {
                    case "getTransactionStatus" ->
                        current.get() == null ? Status.STATUS_NO_TRANSACTION : Status.STATUS_ACTIVE;
                    case "getRollbackOnly" ->
                        current.get().entities().getTransaction().getRollbackOnly();
                    case "registerInterposedSynchronization" ->
                        current.get().listeners().add((Synchronization) arguments[0]);
                    default -> throw new UnsupportedOperationException(method.getName());
                });
    }

    void afterCommit(Runnable action) {
        if (current.get() == null) {
            action.run();
            return;
        }
        current.get().listeners().add(new Synchronization() {
            @Override
            public void beforeCompletion() {
                // The outcome is not known yet.
            }

            @Override
            public void afterCompletion(int status) {
                if (status == Status.STATUS_COMMITTED) {
                    action.run();
                }
            }
        });
    }

    private <T> T inNew(Supplier<T> work) {
        Open open = new Open(factory.createEntityManager(), new ArrayList<>());
        var transaction = open.entities().getTransaction();
        int outcome = Status.STATUS_ROLLEDBACK;
        transaction.begin();
        current.set(open);
        try {
            // Until it has a connection of its own, EclipseLink would read outside the transaction.
            open.entities().unwrap(Connection.class);
            T result = work.get();
            if (transaction.getRollbackOnly()) {
                throw new EJBTransactionRolledbackException("A call in the transaction has failed");
            }
            open.listeners().forEach(Synchronization::beforeCompletion);
            transaction.commit();
            outcome = Status.STATUS_COMMITTED;
            return result;
        } finally {
            current.remove();
            if (transaction.isActive()) {
                transaction.rollback();
            }
            open.entities().close();
            for (Synchronization listener : open.listeners()) {
                listener.afterCompletion(outcome);
            }
        }
    }

    private static <T> T joining(Open open, Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException e) {
            ApplicationException declared = e.getClass().getAnnotation(ApplicationException.class);
            if (declared == null || declared.rollback()) {
                open.entities().getTransaction().setRollbackOnly();
            }
            throw e;
        }
    }

    private <T> T suspending(Supplier<T> work) {
        Open suspended = current.get();
        current.remove();
        try {
            return work.get();
        } finally {
            current.set(suspended);
        }
    }
}
