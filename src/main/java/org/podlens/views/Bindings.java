package org.podlens.views;

import jakarta.ejb.Stateless;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.podlens.access.Access;
import org.podlens.access.AcrStore;
import org.podlens.identity.Caller;
import org.podlens.jobs.Lane;
import org.podlens.jobs.Outbox;
import org.podlens.refusal.Refusal;
import org.podlens.storage.Content;
import org.podlens.storage.Kind;
import org.podlens.storage.Placement;
import org.podlens.storage.PodWrite;
import org.podlens.storage.PodWrites;
import org.podlens.storage.Precondition;
import org.podlens.storage.ResourcePath;

/** Binds definitions to sources, and unbinds them. Each does its checks and its changes under the pod's lock. */
@Stateless
public class Bindings {

    @Inject
    Access access;

    @Inject
    AcrStore acrs;

    @Inject
    Registry registry;

    @Inject
    BindingStore store;

    @Inject
    PodWrites writes;

    @Inject
    Outbox outbox;

    @Inject
    Event<BindingChanged> changed;

    /** Both paths lie in one pod. The same binding again is returned as it stands. */
    public Binding bind(Caller caller, String definitionId, ResourcePath source, ResourcePath destination) {
        access.requireOwner(caller, source);
        return writes.in(
                source.pod(),
                caller,
                write -> store.withDestination(destination)
                        .filter(old -> old.source().equals(source)
                                && old.definitionId().equals(definitionId))
                        .orElseGet(() -> create(write, definitionId, source, destination)));
    }

    /** Removes the binding that has this destination, with all its views. Returns whether there was one. */
    public boolean unbind(Caller caller, ResourcePath destination, Precondition precondition) {
        return writes.in(destination.pod(), caller, write -> {
            Optional<Binding> binding = store.withDestination(destination);
            if (binding.isPresent()) {
                precondition.check(write.find(destination).filter(entry -> entry.kind() != Kind.VACANT));
                store.remove(binding.get());
                changed.fire(new BindingChanged(write.pod(), caller, binding.get(), true));
                write.remove(destination);
                acrs.removeFrom(write, destination);
            }
            return binding.isPresent();
        });
    }

    private Binding create(PodWrite write, String definitionId, ResourcePath source, ResourcePath destination) {
        Registered definition = registry.find(definitionId).orElseThrow(Sources::definitionNotFound);
        Sources.usable(write.find(source));
        checkFree(write, source, destination);
        write.save(destination, destination.isContainer() ? Kind.DERIVED_CONTAINER : Kind.VACANT, Content.NONE);
        Binding binding = store.add(definition, source, destination);
        changed.fire(new BindingChanged(write.pod(), write.author(), binding, false));
        outbox.add(List.of(
                source.isContainer()
                        ? ScanHandler.task(binding.id(), source)
                        : RefreshHandler.task(Lane.LIVE, binding.id(), source)));
        return binding;
    }

    private void checkFree(PodWrite write, ResourcePath source, ResourcePath destination) {
        Placement.prefetch(write, destination);
        if (Placement.isDerived(write, destination)) {
            throw Refusal.conflict("The destination belongs to another view binding");
        }
        if (write.find(destination).isEmpty()) {
            Placement.checkNew(write, destination);
        } else if (!destination.isContainer() || write.hasMembers(destination, EnumSet.allOf(Kind.class))) {
            throw Refusal.conflict("The destination already exists, and is not an empty container");
        } else if (destination.equals(source)
                || !store.destinationsOf(destination, 1).isEmpty()) {
            throw Refusal.conflict("The destination is the source of a view binding");
        }
    }
}
