package org.podlens.grants.credentials;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;

/** Which numbers belong to a stored credential, and which to a revoked one: what a revocation list is made of. */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class StoredNumbers {
    @PersistenceContext
    EntityManager entities;

    /** The numbers of the revoked credentials from {@code first} up to {@code beyond}. */
    public List<Long> revokedAmong(long first, long beyond) {
        return entities.createQuery(
                        "SELECT c.number FROM CredentialRow c WHERE c.state = :state AND c.number >= :first AND c.number < :beyond",
                        Long.class)
                .setParameter("state", State.REVOKED)
                .setParameter("first", first)
                .setParameter("beyond", beyond)
                .getResultList();
    }

    /** The numbers of all stored credentials from {@code first} up to {@code beyond}. */
    public List<Long> storedAmong(long first, long beyond) {
        return entities.createQuery(
                        "SELECT c.number FROM CredentialRow c WHERE c.number >= :first AND c.number < :beyond",
                        Long.class)
                .setParameter("first", first)
                .setParameter("beyond", beyond)
                .getResultList();
    }

    public long countAmong(long first, long beyond) {
        return entities.createQuery(
                        "SELECT COUNT(c) FROM CredentialRow c WHERE c.number >= :first AND c.number < :beyond",
                        Long.class)
                .setParameter("first", first)
                .setParameter("beyond", beyond)
                .getSingleResult();
    }
}
