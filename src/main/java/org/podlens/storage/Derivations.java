package org.podlens.storage;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.util.List;

/** How far the documents derived from one part of a pod have got. */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class Derivations {

    private static final String CURRENT = " FROM ResourceRow r, ResourceRow o"
            + " WHERE o.path = r.originPath AND o.etag = r.originEtag AND r.path >= :first AND r.path < :beyond";

    @PersistenceContext
    EntityManager entities;

    /** Each document of the origin is counted once: by what was derived from its present version, or as pending. */
    public record Tally(long made, long pending, long vacant) {}

    /** A document from which nothing could be derived, and the reason that its maker gave. */
    public record Vacancy(ResourcePath path, ResourcePath origin, String reason) {}

    public Tally tally(ResourcePath origin, ResourcePath derived) {
        long made = count("SELECT COUNT(r)" + CURRENT, derived, Kind.DERIVED_DOCUMENT);
        long vacant = count("SELECT COUNT(r)" + CURRENT, derived, Kind.VACANT);
        long all = count(
                "SELECT COUNT(r) FROM ResourceRow r WHERE r.path >= :first AND r.path < :beyond",
                origin,
                Kind.DOCUMENT);
        return new Tally(made, Math.max(0, all - made - vacant), vacant);
    }

    public List<Vacancy> vacancies(ResourcePath derived, String after, int most) {
        String query = "SELECT r.path, r.originPath, r.vacancy" + CURRENT + " AND r.path > :after";
        return within(entities.createQuery(query + " AND r.kind = :kind ORDER BY r.path", Object[].class), derived)
                .setParameter("kind", Kind.VACANT)
                .setParameter("after", after)
                .setMaxResults(most)
                .getResultList()
                .stream()
                .map(row -> new Vacancy(
                        ResourcePath.stored((String) row[0]), ResourcePath.stored((String) row[1]), (String) row[2]))
                .toList();
    }

    private long count(String query, ResourcePath root, Kind kind) {
        return within(entities.createQuery(query + " AND r.kind = :kind", Long.class), root)
                .setParameter("kind", kind)
                .getSingleResult();
    }

    private static <T> TypedQuery<T> within(TypedQuery<T> query, ResourcePath root) {
        return query.setParameter("first", root.value()).setParameter("beyond", root.rangeEnd());
    }
}
