package org.podlens.views.bindings;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.podlens.platform.encryption.PodKeys;
import org.podlens.storage.ResourcePath;

/** The bindings whose views can fall behind with no write to a source: at midnight, or with a new definition. */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class ChangingBindings {
    @PersistenceContext
    EntityManager entities;

    @Inject
    PodKeys keys;

    /** The bindings under a container that read the clock. */
    public List<Binding> readingTheClockUnder(ResourcePath container) {
        return BindingRow.all(
                entities.createQuery(
                                "SELECT b FROM BindingRow b WHERE b.queuedDay IS NOT NULL AND b.destination > :first AND b.destination < :beyond",
                                BindingRow.class)
                        .setParameter("first", container.value())
                        .setParameter("beyond", container.rangeEnd()),
                keys);
    }

    /** The binding that a view container belongs to, if its views can have fallen behind with no write to a source. */
    public Optional<Binding> changingAt(ResourcePath container) {
        return entities
                .createQuery(
                        "SELECT b FROM BindingRow b WHERE (b.queuedDay IS NOT NULL OR b.revision > 0) AND b.destination IN :paths",
                        BindingRow.class)
                .setParameter("paths", BindingStore.lineageOf(container))
                .getResultList()
                .stream()
                .findFirst()
                .map(row -> row.toBinding(keys));
    }

    /** Some of the bindings that read the clock and have not been taken for this day yet. Of two nodes, one gets each. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public List<Binding> takeForDay(LocalDate today, int most) {
        return entities
                .createQuery("SELECT b FROM BindingRow b WHERE b.queuedDay < :today ORDER BY b.id", BindingRow.class)
                .setParameter("today", today.toEpochDay())
                .setMaxResults(most)
                .getResultList()
                .stream()
                .filter(row -> entities.createQuery(
                                        "UPDATE BindingRow b SET b.queuedDay = :today WHERE b.id = :id AND b.queuedDay < :today")
                                .setParameter("today", today.toEpochDay())
                                .setParameter("id", row.id)
                                .executeUpdate()
                        == 1)
                .map(row -> row.toBinding(keys))
                .toList();
    }
}
