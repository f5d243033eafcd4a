package org.podlens.database;

import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.util.List;

/** A native statement, with its values bound to ?1, ?2 and so on. */
public final class Sql {
    private Sql() {}

    public static Query of(EntityManager entities, String text, List<?> values) {
        Query query = entities.createNativeQuery(text);
        for (int i = 0; i < values.size(); i++) {
            query.setParameter(i + 1, values.get(i));
        }
        return query;
    }
}
