package org.podlens.views;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.podlens.database.Lookup;
import org.podlens.storage.ResourcePath;

/** The stored bindings. Whoever changes one holds its pod's lock. */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class BindingStore {

    @PersistenceContext
    EntityManager entities;

    @Inject
    Lookup lookup;

    public Optional<Binding> withId(String id) {
        return Optional.ofNullable(entities.find(BindingRow.class, id)).map(BindingRow::toBinding);
    }

    public boolean exists(String id) {
        return !lookup.all("SELECT id FROM view_binding WHERE id = ?", row -> row.getString(1), id)
                .isEmpty();
    }

    public boolean isDestination(ResourcePath path) {
        return !lookup.all("SELECT id FROM view_binding WHERE destination = ?", row -> row.getString(1), path.value())
                .isEmpty();
    }

    public Optional<Binding> withDestination(ResourcePath destination) {
        return covering(destination).filter(binding -> binding.destination().equals(destination));
    }

    /** The binding whose destination is the path or one of its containers. Destinations never nest. */
    public Optional<Binding> covering(ResourcePath path) {
        return coveringAny(List.of(path)).stream().findFirst();
    }

    public List<Binding> coveringAny(Collection<ResourcePath> paths) {
        return entities
                .createQuery("SELECT b FROM BindingRow b WHERE b.destination IN :paths", BindingRow.class)
                .setParameter(
                        "paths",
                        paths.stream()
                                .flatMap(path -> lineageOf(path).stream())
                                .distinct()
                                .toList())
                .getResultList()
                .stream()
                .map(BindingRow::toBinding)
                .toList();
    }

    /** The ids of the bindings whose source is the document or one of its containers. */
    public List<String> fedBy(ResourcePath document) {
        return lookup.all(
                "SELECT id FROM view_binding WHERE source = ANY(?)",
                row -> row.getString(1),
                ResourcePath.anyOf(document.lineage()));
    }

    /** The destinations of the bindings whose source is exactly this path. */
    public List<ResourcePath> destinationsOf(ResourcePath source, int most) {
        return lookup.all(
                "SELECT destination FROM view_binding WHERE source = ? ORDER BY destination LIMIT ?",
                row -> ResourcePath.stored(row.getString(1)),
                source.value(),
                most);
    }

    public List<Binding> ownedBy(String webId, String afterDestination, int most) {
        return entities
                .createQuery(
                        "SELECT b FROM BindingRow b, PodRow p WHERE p.name = b.pod AND p.owner = :owner"
                                + " AND b.destination > :after ORDER BY b.destination",
                        BindingRow.class)
                .setParameter("owner", webId)
                .setParameter("after", afterDestination)
                .setMaxResults(most)
                .getResultList()
                .stream()
                .map(BindingRow::toBinding)
                .toList();
    }

    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public Binding add(Registered registered, ResourcePath source, ResourcePath destination) {
        BindingRow row = new BindingRow();
        row.id = UUID.randomUUID().toString();
        row.pod = source.pod();
        row.source = source.value();
        row.destination = destination.value();
        row.definitionId = registered.id();
        row.definitionName = registered.definition().name();
        row.select(registered.definition().selection());
        entities.persist(row);
        entities.flush();
        return row.toBinding();
    }

    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public void remove(Binding binding) {
        entities.remove(entities.find(BindingRow.class, binding.id()));
        entities.flush();
    }

    private static List<String> lineageOf(ResourcePath path) {
        return path.lineage().stream().map(ResourcePath::value).toList();
    }
}
