package org.podlens.views;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.podlens.access.Access;
import org.podlens.access.roles.Custody;
import org.podlens.identity.Caller;
import org.podlens.jobs.Lane;
import org.podlens.jobs.Outbox;
import org.podlens.platform.refusal.Refusal;
import org.podlens.platform.settings.LiveSettings;
import org.podlens.platform.settings.Setting;
import org.podlens.storage.Content;
import org.podlens.storage.Kind;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.placement.Placement;
import org.podlens.storage.placement.PodSizes;
import org.podlens.storage.pods.PodLocks;
import org.podlens.storage.pods.PodWrite;
import org.podlens.views.bindings.Bindable;
import org.podlens.views.bindings.Binding;
import org.podlens.views.bindings.BindingChanged;
import org.podlens.views.bindings.BindingStore;
import org.podlens.views.definitions.Definition;
import org.podlens.views.definitions.DefinitionChoice;
import org.podlens.views.definitions.DefinitionCompiler;
import org.podlens.views.definitions.Registry;
import org.podlens.views.making.BatchRefreshHandler;
import org.podlens.views.making.RemakeHandler;
import org.podlens.views.making.SharedBasis;
import org.podlens.views.making.ViewBasis;

/** Binds definitions to sources, changes and unbinds them. Each does its checks and its changes under the pod's lock. */
@Stateless
public class ViewLifeCycle {

    public static final String HAS_VIEW = "https://w3id.org/inrupt/namespace/vocab/storage/hasViewResource";

    @Inject
    Custody custody;

    @Inject
    Access access;

    @Inject
    LiveSettings settings;

    @Inject
    Registry registry;

    @Inject
    BindingStore store;

    @Inject
    PodLocks podLocks;

    @Inject
    DefinitionCompiler compiler;

    @Inject
    SharedBasis basis;

    @Inject
    Outbox outbox;

    @Inject
    Event<BindingChanged> changed;

    /** Both paths lie in one pod. The same binding again is returned as it stands. */
    public Binding bind(Caller caller, DefinitionChoice choice, ResourcePath source, ResourcePath destination) {
        custody.requireManager(caller, source);
        // An own definition takes time to check, and that needs no lock.
        Optional<Definition> own = Optional.of(choice)
                .filter(DefinitionChoice.Own.class::isInstance)
                .map(registry::resolve);
        return podLocks.under(source.pod(), caller, write -> {
            custody.requireManager(caller, source);
            access.requireOwnerOrCustodian(caller, destination);
            Optional<Binding> same = store.withDestination(destination)
                    .filter(old -> old.source().equals(source)
                            && old.definitionId().equals(choice.registryId())
                            && own.map(old.definition()::equals).orElse(true));
            if (same.isPresent()) {
                return same.get();
            }
            custody.checkWrite(write, destination);
            Bindable bindable = new Bindable(choice.registryId(), own.orElseGet(() -> registry.resolve(choice)));
            Binding binding = create(write, bindable, source, destination, Optional.empty());
            // Asked with the binding in place, since a grant that was given for an equal one opens it again.
            custody.checkUnshared(write, destination);
            return binding;
        });
    }

    /** Adds a binding for a caller who may. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public Binding create(
            PodWrite write,
            Bindable bindable,
            ResourcePath source,
            ResourcePath destination,
            Optional<String> grantId) {
        SourceChecks.usable(write.find(source));
        Optional<LocalDate> day = dayOf(bindable);
        checkFree(write, source, destination);
        write.save(destination, destination.isContainer() ? Kind.DERIVED_CONTAINER : Kind.VACANT, Content.NONE);
        checkRoom(write);
        Binding binding = store.add(bindable, source, destination, grantId, day);
        announce(write, List.of(binding), BindingChanged.Step.CREATED);
        outbox.add(List.of(RemakeHandler.making(binding, Lane.LIVE)));
        return binding;
    }

    /** Gives some of a pod's bindings another definition, for a caller who may. From the commit on, no old view is served. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public List<Binding> redefine(PodWrite write, List<Binding> old, Bindable bindable, Lane lane) {
        List<Binding> bindings = store.redefine(old, bindable, dayOf(bindable));
        bindings.forEach(binding -> write.outdate(binding.destination(), ViewBasis.OUTDATED));
        announce(write, bindings, BindingChanged.Step.UPDATED);
        outbox.add(List.of(
                bindings.size() == 1
                        ? RemakeHandler.making(bindings.get(0), lane)
                        : BatchRefreshHandler.task(lane, write.pod(), bindings)));
        return bindings;
    }

    /** Removes the binding that has this destination, and returns whether there was one. The caller removes its views. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public boolean unbind(PodWrite write, ResourcePath destination) {
        Optional<Binding> binding = store.withDestination(destination);
        binding.ifPresent(found -> {
            store.remove(found);
            announce(write, List.of(found), BindingChanged.Step.DELETED);
        });
        return binding.isPresent();
    }

    /** Refuses to delete the source of a binding. */
    @TransactionAttribute(TransactionAttributeType.MANDATORY)
    public void checkNoSource(ResourcePath path) {
        if (!store.destinationsOf(path, 1).isEmpty()) {
            throw Refusal.conflict("Cannot remove resource with existing direct views. Please remove the views first to"
                    + " delete the resource. Refer to rel=" + HAS_VIEW + " Link headers to discover the views.");
        }
    }

    /** A grant opens a view only for what it shows, so each step of a binding can change who has access. */
    private void announce(PodWrite write, List<Binding> bindings, BindingChanged.Step step) {
        write.renewAccess();
        changed.fire(new BindingChanged(write.pod(), write.author(), bindings, step));
    }

    private Optional<LocalDate> dayOf(Bindable bindable) {
        return compiler.of(bindable.definition().selection()).readsClock()
                ? Optional.of(basis.today())
                : Optional.empty();
    }

    private void checkRoom(PodWrite write) {
        int most = settings.get(Setting.MAX_BINDINGS);
        if (store.countIn(write.pod()) >= most) {
            throw Refusal.conflict("A pod may have at most " + most + " bindings (" + Setting.MAX_BINDINGS.key()
                    + "); delete one first");
        }
        PodSizes.check(write, settings);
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
