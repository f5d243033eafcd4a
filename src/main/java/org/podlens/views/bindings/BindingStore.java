package org.podlens.views.bindings;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.podlens.platform.encryption.PodKeys;
import org.podlens.storage.Pod;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.pods.PodStore;

/** The stored bindings. Whoever changes one holds its pod's lock. */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class BindingStore {

    /** A statement can hold only so many parameters. */
    private static final int PATHS_PER_QUERY = 5000;

    @PersistenceContext
    EntityManager entities;

    @Inject
    PodStore pods;

    @Inject
    PodKeys keys;

    public Optional<Binding> withId(String id) {
        return Optional.ofNullable(entities.find(BindingRow.class, id)).map(this::bindingOf);
    }

    /** Whether the binding is still there, with that definition. */
    public boolean isUnchanged(Binding binding) {
        return !entities.createQuery(
                        "SELECT b.id FROM BindingRow b WHERE b.id = :id AND b.revision = :revision", String.class)
                .setParameter("id", binding.id())
                .setParameter("revision", binding.revision())
                .getResultList()
                .isEmpty();
    }

    public boolean isDestination(ResourcePath path) {
        return !entities.createQuery("SELECT b.id FROM BindingRow b WHERE b.destination = :path", String.class)
                .setParameter("path", path.value())
                .getResultList()
                .isEmpty();
    }

    /** The id of the grant that made the binding with this destination. */
    public Optional<String> grantAt(ResourcePath destination) {
        return entities
                .createQuery(
                        "SELECT b.grantId FROM BindingRow b WHERE b.destination = :path AND b.grantId IS NOT NULL",
                        String.class)
                .setParameter("path", destination.value())
                .getResultList()
                .stream()
                .findFirst();
    }

    public Optional<Binding> withDestination(ResourcePath destination) {
        return covering(destination).filter(binding -> binding.destination().equals(destination));
    }

    /** The binding whose destination is the path or one of its containers. Destinations never nest. */
    public Optional<Binding> covering(ResourcePath path) {
        return coveringAny(List.of(path)).stream().findFirst();
    }

    public List<Binding> coveringAny(Collection<ResourcePath> paths) {
        List<String> candidates = paths.stream()
                .flatMap(path -> lineageOf(path).stream())
                .distinct()
                .toList();
        List<Binding> found = new ArrayList<>();
        for (int first = 0; first < candidates.size(); first += PATHS_PER_QUERY) {
            entities.createQuery("SELECT b FROM BindingRow b WHERE b.destination IN :paths", BindingRow.class)
                    .setParameter(
                            "paths", candidates.subList(first, Math.min(first + PATHS_PER_QUERY, candidates.size())))
                    .getResultList()
                    .forEach(row -> found.add(bindingOf(row)));
        }
        return found;
    }

    /** The ids of the bindings whose source is the path or one of its containers. */
    public List<String> fedBy(ResourcePath path) {
        return entities.createQuery("SELECT b.id FROM BindingRow b WHERE b.source IN :paths", String.class)
                .setParameter("paths", lineageOf(path))
                .getResultList();
    }

    /** The destinations of the bindings whose source is exactly this path. */
    public List<ResourcePath> destinationsOf(ResourcePath source, int most) {
        return entities
                .createQuery(
                        "SELECT b.destination FROM BindingRow b WHERE b.source = :source ORDER BY b.destination",
                        String.class)
                .setParameter("source", source.value())
                .setMaxResults(most)
                .getResultList()
                .stream()
                .map(ResourcePath::stored)
                .toList();
    }

    public long countIn(Pod pod) {
        return entities.createQuery("SELECT COUNT(b) FROM BindingRow b WHERE b.pod = :pod", Long.class)
                .setParameter("pod", pod.name())
                .getSingleResult();
    }

    /** The next of all bindings, in the order of their ids. */
    public List<Binding> after(String id, int most) {
        return BindingRow.all(
                entities.createQuery("SELECT b FROM BindingRow b WHERE b.id > :after ORDER BY b.id", BindingRow.class)
                        .setParameter("after", id)
                        .setMaxResults(most),
                keys);
    }

    /** The next bindings in the pods that an agent owns or has made for others. Of those that skip, it may give too many. */
    public List<Binding> listFor(String webId, BindingFilter filter, String afterDestination, int most) {
        List<Binding> found = new ArrayList<>(list("b.custodian = :whose", webId, filter, afterDestination, most));
        List<String> owned = pods.ownedBy(webId).stream().map(Pod::name).toList();
        if (!owned.isEmpty()) {
            found.addAll(list("b.pod IN :whose", owned, filter, afterDestination, most));
        }
        return found.stream()
                .sorted(Comparator.comparing(Binding::destination))
                .limit(most)
                .toList();
    }

    private List<Binding> list(String condition, Object whose, BindingFilter filter, String after, int most) {
        TypedQuery<BindingRow> query = entities.createQuery(
                "SELECT b FROM BindingRow b WHERE " + condition
                        + (filter.definitionId().isPresent() ? " AND b.definitionId = :id" : "")
                        + (filter.skipping() ? " AND b.maySkip = TRUE" : "")
                        + " AND b.destination > :after ORDER BY b.destination",
                BindingRow.class);
        filter.definitionId().ifPresent(id -> query.setParameter("id", id));
        return BindingRow.all(
                query.setParameter("whose", whose).setParameter("after", after).setMaxResults(most), keys);
    }

    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public void noteSkip(Binding binding) {
        entities.createQuery("UPDATE BindingRow b SET b.maySkip = TRUE WHERE b.id = :id AND b.maySkip = FALSE")
                .setParameter("id", binding.id())
                .executeUpdate();
    }

    /** The next bindings whose destinations lie under a container. */
    public List<Binding> nextUnder(ResourcePath container, ResourcePath after, int most) {
        return BindingRow.all(
                entities.createQuery(
                                "SELECT b FROM BindingRow b WHERE b.destination > :after AND b.destination < :beyond ORDER BY b.destination",
                                BindingRow.class)
                        .setParameter("after", after.value())
                        .setParameter("beyond", container.rangeEnd())
                        .setMaxResults(most),
                keys);
    }

    /** {@code day} is today, for a definition that reads the clock. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public Binding add(
            Bindable bindable,
            ResourcePath source,
            ResourcePath destination,
            Optional<String> grantId,
            Optional<LocalDate> day) {
        BindingRow row = new BindingRow();
        row.id = UUID.randomUUID().toString();
        row.pod = source.pod();
        row.custodian = pods.custodianOf(source.pod()).orElse(null);
        row.source = source.value();
        row.destination = destination.value();
        row.grantId = grantId.orElse(null);
        row.define(bindable, day, keys);
        entities.persist(row);
        entities.flush();
        return bindingOf(row);
    }

    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public List<Binding> redefine(List<Binding> bindings, Bindable bindable, Optional<LocalDate> day) {
        List<Binding> changed = new ArrayList<>();
        for (Binding binding : bindings) {
            BindingRow row = entities.find(BindingRow.class, binding.id());
            row.define(bindable, day, keys);
            row.revision++;
            changed.add(bindingOf(row));
        }
        entities.flush();
        return changed;
    }

    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public void remove(Binding binding) {
        entities.remove(entities.find(BindingRow.class, binding.id()));
        entities.flush();
    }

    /** Removes some bindings of an erased pod, unread and with no event, and returns whether there were any. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public boolean dropSome(String pod, int most) {
        List<String> ids = entities.createQuery("SELECT b.id FROM BindingRow b WHERE b.pod = :pod", String.class)
                .setParameter("pod", pod)
                .setMaxResults(most)
                .getResultList();
        return !ids.isEmpty()
                && entities.createQuery("DELETE FROM BindingRow b WHERE b.id IN :ids")
                                .setParameter("ids", ids)
                                .executeUpdate()
                        > 0;
    }

    private Binding bindingOf(BindingRow row) {
        return row.toBinding(keys);
    }

    static List<String> lineageOf(ResourcePath path) {
        return path.lineage().stream().map(ResourcePath::value).toList();
    }
}
