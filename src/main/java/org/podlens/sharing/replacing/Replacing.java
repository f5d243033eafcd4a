package org.podlens.sharing.replacing;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.podlens.identity.Agent;
import org.podlens.identity.Caller;
import org.podlens.jobs.Outbox;
import org.podlens.platform.database.NamedLocks;
import org.podlens.platform.refusal.Refusal;
import org.podlens.platform.refusal.Violation;
import org.podlens.sharing.replacing.Replacement.State;
import org.podlens.views.bindings.Binding;
import org.podlens.views.bindings.ReplaceableBindings;
import org.podlens.views.definitions.Definition;
import org.podlens.views.definitions.DefinitionCompiler;
import org.podlens.views.definitions.DefinitionReplaced;
import org.podlens.views.definitions.Registered;
import org.podlens.views.definitions.Registry;

/** Starts replacements for the allow-list, and tells how far they are and what they offer. */
@Stateless
public class Replacing {
    @Inject
    Registry registry;

    @Inject
    DefinitionCompiler compiler;

    @Inject
    ReplaceableBindings replaceable;

    @Inject
    ReplacementStore store;

    @Inject
    NamedLocks locks;

    @Inject
    Outbox outbox;

    @Inject
    Event<DefinitionReplaced> replaced;

    /** A replacement, and how many bindings have its old definition now. */
    public record Standing(Replacement replacement, long remaining) {}

    /** Asking again for the same is harmless: it starts anew only if there are bindings to move and no job to move them. */
    public Standing replace(Agent author, String oldId, String newId) {
        registry.requireAllowed(author);
        locks.hold(Registry.LOCK);
        Registered by = registry.find(newId)
                .orElseThrow(() ->
                        Refusal.invalid(Violation.inBody("by", "must be the URI of a definition in the registry")));
        if (newId.equals(oldId)) {
            throw Refusal.invalid(Violation.inBody("by", "must be another definition"));
        }
        return standingOf(oldId)
                .filter(earlier -> earlier.replacement().by().id().equals(newId))
                .filter(earlier -> earlier.replacement().state() != State.DONE || earlier.remaining() == 0)
                .orElseGet(() -> start(author, oldId, by));
    }

    @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
    public Standing progress(Caller caller, String oldId) {
        registry.requireAllowed(caller);
        return standingOf(oldId).orElseThrow(Refusal::notFound);
    }

    /** The wider replacements that wait for the owners of these bindings, by each binding's id. */
    @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
    public Map<String, Replacement> offersTo(List<Binding> owned) {
        List<Binding> replaceable = owned.stream()
                .filter(binding ->
                        binding.definitionId().isPresent() && binding.grantId().isEmpty())
                .toList();
        Map<String, Replacement> offers = new HashMap<>();
        for (Replacement offer : store.offersFor(replaceable.stream()
                .flatMap(binding -> binding.definitionId().stream())
                .toList())) {
            replaceable.stream()
                    .filter(binding -> binding.definitionId().equals(Optional.of(offer.oldId())))
                    .forEach(binding -> offers.put(binding.id(), offer));
        }
        return offers;
    }

    private Standing start(Agent author, String oldId, Registered by) {
        Definition old = registry.find(oldId)
                .map(Registered::definition)
                .or(() -> Optional.of(oldId).filter(Registered::isId).flatMap(replaceable::copyOf))
                .orElseThrow(Refusal::notFound);
        checkNoneInTheWay(oldId, by.id());
        List<String> widens = compiler.widening(old.selection(), by.definition().selection());
        long remaining = replaceable.countReplaceable(oldId);
        State state = !widens.isEmpty() ? State.OFFERED : remaining > 0 ? State.MOVING : State.DONE;
        Replacement replacement = new Replacement(UUID.randomUUID().toString(), oldId, by, widens, author, state, 0);
        store.save(replacement);
        if (state == State.MOVING) {
            outbox.add(List.of(ReplacementHandler.round(replacement)));
        }
        replaced.fire(new DefinitionReplaced(author, new Registered(oldId, old)));
        return new Standing(replacement, remaining);
    }

    /** A chain that ran all at once could leave bindings halfway, and a cycle would never end. */
    private void checkNoneInTheWay(String oldId, String newId) {
        for (Replacement other : store.allMoving()) {
            if (other.oldId().equals(oldId)
                    || other.oldId().equals(newId)
                    || other.by().id().equals(oldId)) {
                throw Refusal.conflict("The bindings of definition " + other.oldId() + " are still moving to "
                        + other.by().id() + "; try again when that is done");
            }
        }
    }

    private Optional<Standing> standingOf(String oldId) {
        return Optional.of(oldId)
                .filter(Registered::isId)
                .flatMap(store::of)
                .map(replacement -> new Standing(replacement, replaceable.countReplaceable(oldId)));
    }
}
