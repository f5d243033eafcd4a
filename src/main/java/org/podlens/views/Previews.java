package org.podlens.views;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Optional;
import org.podlens.access.Access;
import org.podlens.identity.Caller;
import org.podlens.memory.MemoryBudget;
import org.podlens.projection.Plan;
import org.podlens.projection.Projection;
import org.podlens.projection.Projector;
import org.podlens.refusal.Refusal;
import org.podlens.storage.Loaded;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.Resources;

/** Shows an owner what a view would hold, and stores nothing. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class Previews {

    @Inject
    Access access;

    @Inject
    Registry registry;

    @Inject
    Plans plans;

    @Inject
    MemoryBudget memory;

    @Inject
    Resources resources;

    @Inject
    CurrentResources current;

    public byte[] ofRegistered(Caller caller, String definitionId, ResourcePath source) {
        access.requireOwner(caller, source);
        Registered registered = registry.find(definitionId).orElseThrow(Sources::definitionNotFound);
        return project(plans.of(registered.definition().selection()), source);
    }

    public byte[] ofInline(Caller caller, Selection selection, ResourcePath source) {
        access.requireOwner(caller, source);
        return project(plans.check(selection), source);
    }

    private byte[] project(Plan plan, ResourcePath path) {
        Loaded source = current.load(() -> Optional.of(Sources.usable(resources.find(path))))
                .orElseThrow();
        Projection projection =
                Projector.project(plan, source.bytes(), source.entry().contentType(), plans.limits(), memory::reserve);
        if (projection instanceof Projection.Failed failed) {
            throw Refusal.invalid(failed.detail());
        }
        return ((Projection.Made) projection).json();
    }
}
