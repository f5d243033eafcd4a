package org.podlens.events;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.podlens.access.PoliciesChanged;
import org.podlens.access.roles.Inspected;
import org.podlens.grants.CredentialChanged;
import org.podlens.grants.credentials.Credential;
import org.podlens.grants.credentials.CredentialType;
import org.podlens.identity.Caller;
import org.podlens.platform.settings.LiveSettings;
import org.podlens.platform.time.OrderedIds;
import org.podlens.storage.Change;
import org.podlens.storage.PodErased;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.Written;
import org.podlens.storage.pods.Tombstones;
import org.podlens.views.bindings.Binding;
import org.podlens.views.bindings.BindingChanged;
import org.podlens.views.definitions.DefinitionChanged;
import org.podlens.views.definitions.DefinitionReplaced;
import org.podlens.views.definitions.Registered;
import org.podlens.views.making.SourcesSkipped;

/** Turns changes into events, inside the transaction of the change. */
@ApplicationScoped
public class ChangeRecorder {
    public static final int MOST_PURPOSES = 10;

    @Inject
    EventStore eventStore;

    @Inject
    Tombstones tombstones;

    @Inject
    OrderedIds ids;

    @Inject
    LiveSettings settings;

    void resources(@Observes Written written) {
        List<RecordedEvent> events = new ArrayList<>();
        for (Written.Part part : written.parts()) {
            Facts plain = Facts.of(written.pod().owner(), part.author(), false);
            Facts ofView = Facts.of(written.pod().owner(), part.author(), true);
            for (Change change : part.changes()) {
                events.add(new RecordedEvent(
                        ids.next(),
                        nameOf(change),
                        Optional.of(change.path()),
                        change.kind().isDerived() ? ofView : plain,
                        1));
            }
        }
        eventStore.record(events);
    }

    void erasures(@Observes PodErased erased) {
        record(
                EventName.POD_ERASED,
                Optional.of(ResourcePath.rootOf(erased.name())),
                Facts.of(erased.owner().orElse(null), erased.author(), false));
    }

    void policies(@Observes PoliciesChanged changed) {
        record(
                changed.removed() ? EventName.ACR_DELETED : EventName.ACR_UPDATED,
                Optional.of(changed.path()),
                Facts.of(changed.pod().owner(), changed.author(), false));
    }

    /** The registry lies in no pod, so its events stand in the trail of whoever changed it. */
    void definitions(@Observes DefinitionChanged changed) {
        recordInRegistry(
                changed.removed() ? EventName.VIEW_DEFINITION_DELETED : EventName.VIEW_DEFINITION_CREATED,
                changed.author(),
                changed.registered());
    }

    void replacements(@Observes DefinitionReplaced replaced) {
        recordInRegistry(EventName.VIEW_DEFINITION_REPLACED, replaced.author(), replaced.old());
    }

    void bindings(@Observes BindingChanged changed) {
        EventName name = EventName.valueOf("VIEW_BINDING_" + changed.step());
        Facts facts = Facts.of(changed.pod().owner(), changed.author(), true);
        eventStore.record(changed.bindings().stream()
                .map(binding -> new RecordedEvent(
                        ids.next(),
                        name,
                        Optional.of(binding.destination()),
                        facts.with(new Facts.DefinitionFacts(
                                binding.definitionId().orElse(null),
                                binding.definition().name(),
                                binding.source().value(),
                                null)),
                        1))
                .toList());
    }

    void skips(@Observes SourcesSkipped skipped) {
        Binding binding = skipped.binding();
        Facts facts = Facts.of(skipped.pod().owner(), Caller.ANONYMOUS, true);
        eventStore.record(skipped.reasons().entrySet().stream()
                .map(source -> new RecordedEvent(
                        ids.next(),
                        EventName.VIEW_SKIPPED,
                        Optional.of(binding.viewOf(source.getKey())),
                        facts.with(new Facts.DefinitionFacts(
                                binding.definitionId().orElse(null),
                                binding.definition().name(),
                                source.getKey().value(),
                                source.getValue())),
                        1))
                .toList());
    }

    void looks(@Observes Inspected inspected) {
        EventName name = switch (inspected.look()) {
            case PREVIEW -> EventName.VIEW_PREVIEWED;
            case BINDING -> EventName.VIEW_BINDING_READ;
            case RECORDS -> EventName.RECORDS_READ;
        };
        eventStore.record(inspected.subjects().stream()
                .map(subject -> {
                    Facts facts = Facts.of(subject.owner(), inspected.author(), name == EventName.VIEW_BINDING_READ);
                    return new RecordedEvent(
                            ids.next(),
                            name,
                            subject.resource(),
                            subject.route()
                                    .map(route -> facts.with(new Facts.Request("GET", 200, List.of(), route)))
                                    .orElse(facts),
                            1);
                })
                .toList());
    }

    /** Only its parties see a credential, so its events go to the one whose data it concerns and not to a pod's owner. */
    void credentials(@Observes CredentialChanged changed) {
        Credential credential = changed.credential();
        String recipient = credential.recipient().orElse(null);
        Facts.CredentialFacts issued = new Facts.CredentialFacts(
                credential.id(),
                credential.type().term(),
                credential.creator().id(),
                recipient,
                credential.values("forPurpose").stream().limit(MOST_PURPOSES).toList());
        record(
                EventName.valueOf("ACCESS_" + credential.type() + "_" + changed.step()),
                credential.places(settings.baseUrl()).stream().findFirst().map(this::withoutErasedName),
                Facts.of(
                                credential.type() == CredentialType.REQUEST
                                        ? recipient
                                        : credential.creator().id(),
                                changed.author(),
                                false)
                        .with(issued));
    }

    /** The credentials that end with a pod must not bring the names of its files back into the trail. */
    private ResourcePath withoutErasedName(ResourcePath place) {
        return tombstones.among(List.of(place.pod())).isEmpty() ? place : ResourcePath.rootOf(place.pod());
    }

    private void recordInRegistry(EventName name, Caller author, Registered registered) {
        Facts.DefinitionFacts described = new Facts.DefinitionFacts(
                registered.id(), registered.definition().name(), null, null);
        record(
                name,
                Optional.empty(),
                Facts.of(author.requireAgent().id(), author, false).with(described));
    }

    private void record(EventName name, Optional<ResourcePath> resource, Facts facts) {
        eventStore.record(List.of(new RecordedEvent(ids.next(), name, resource, facts, 1)));
    }

    private static EventName nameOf(Change change) {
        return switch (change.type()) {
            case CREATED -> change.path().isRoot() ? EventName.POD_PROVISIONED : EventName.RESOURCE_CREATED;
            case UPDATED -> EventName.RESOURCE_UPDATED;
            case DELETED -> EventName.RESOURCE_DELETED;
        };
    }
}
