package org.podlens.database;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;

/** Locks that hold on every node until the transaction ends. A migration adds the row of each name. */
@Stateless
@TransactionAttribute(TransactionAttributeType.MANDATORY)
public class NamedLocks {

    @PersistenceContext
    EntityManager entities;

    public void hold(String name) {
        entities.createNativeQuery("UPDATE named_lock SET name = name WHERE name = ?1")
                .setParameter(1, name)
                .executeUpdate();
    }
}
