package org.podlens.views.bindings;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Optional;
import org.podlens.platform.encryption.PodKeys;
import org.podlens.storage.Pod;
import org.podlens.views.definitions.Definition;

/** The bindings that the replacement of a registry's definition moves. */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class ReplaceableBindings {
    /** Only its owner may change a view that a grant has made, even if she has given it a definition from the registry. */
    private static final String REPLACEABLE = " FROM BindingRow b WHERE b.definitionId = :id AND b.grantId IS NULL";

    @PersistenceContext
    EntityManager entities;

    @Inject
    PodKeys keys;

    /** A registry definition as its bindings hold it, which they do even after it has left the registry. */
    public Optional<Definition> copyOf(String definitionId) {
        return entities
                .createQuery("SELECT b" + REPLACEABLE, BindingRow.class)
                .setParameter("id", definitionId)
                .setMaxResults(1)
                .getResultList()
                .stream()
                .findFirst()
                .map(row -> row.toBinding(keys).definition());
    }

    public long countReplaceable(String definitionId) {
        return entities.createQuery("SELECT COUNT(b)" + REPLACEABLE, Long.class)
                .setParameter("id", definitionId)
                .getSingleResult();
    }

    public List<String> podsWithReplaceable(String definitionId) {
        return entities.createQuery("SELECT DISTINCT b.pod" + REPLACEABLE, String.class)
                .setParameter("id", definitionId)
                .getResultList();
    }

    public List<Binding> replaceableIn(Pod pod, String definitionId, int most) {
        return BindingRow.all(
                entities.createQuery(
                                "SELECT b" + REPLACEABLE
                                        + " AND b.destination >= :first AND b.destination < :beyond ORDER BY b.destination",
                                BindingRow.class)
                        .setParameter("id", definitionId)
                        .setParameter("first", pod.root().value())
                        .setParameter("beyond", pod.root().rangeEnd())
                        .setMaxResults(most),
                keys);
    }
}
