package org.podlens.notifications;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.podlens.audit.AuditEvent;
import org.podlens.audit.EventName;
import org.podlens.audit.Facts;
import org.podlens.audit.Relayed;
import org.podlens.grants.Credential;
import org.podlens.settings.BaseUrl;
import org.podlens.settings.Settings;
import org.podlens.storage.ResourcePath;

/** Makes of each event the messages for the webhooks that want it and may have it. */
@ApplicationScoped
public class Fanout {
    @Inject
    Subscriptions subscriptions;

    @Inject
    Deliveries deliveries;

    @Inject
    Entitlement entitlement;

    @Inject
    WebhookCalls calls;

    @Inject
    Settings settings;

    /** {@code path} is empty for a credential's event. */
    private record Happening(WebhookType type, AuditEvent event, Optional<ResourcePath> path) {
        List<String> parties() {
            Facts.Paper paper = event.facts().credential();
            return paper == null
                    ? List.of()
                    : Stream.concat(Stream.of(paper.creator()), Stream.ofNullable(paper.recipient()))
                            .toList();
        }

        boolean concerns(Subscription subscription) {
            String storage = subscription.terms().storage();
            return subscription.wants(type, event)
                    && path.map(place -> storage != null
                                    && ResourcePath.stored(storage).covers(place))
                            .orElseGet(() ->
                                    parties().contains(subscription.subscriber().webId()));
        }
    }

    void spread(@Observes Relayed relayed) {
        List<Happening> happenings =
                relayed.events().stream().flatMap(Fanout::happeningsOf).toList();
        if (happenings.isEmpty()) {
            return;
        }
        Set<String> paths = happenings.stream()
                .flatMap(each -> each.path().stream())
                .flatMap(path -> path.lineage().stream())
                .map(ResourcePath::value)
                .collect(Collectors.toSet());
        Set<String> parties =
                happenings.stream().flatMap(each -> each.parties().stream()).collect(Collectors.toSet());
        for (Subscription subscription : subscriptions.concerning(paths, parties)) {
            List<Happening> wanted = happenings.stream()
                    .filter(each -> each.concerns(subscription))
                    .toList();
            Set<ResourcePath> readable = entitlement.among(
                    subscription,
                    wanted.stream().flatMap(each -> each.path().stream()).toList());
            List<Delivery> due = wanted.stream()
                    .filter(each -> each.path().map(readable::contains).orElse(true))
                    .map(each -> deliveryOf(each, subscription))
                    .toList();
            if (!due.isEmpty()) {
                deliveries.add(due);
                calls.wake();
            }
        }
    }

    /** A container that gains or loses a member is updated. */
    private static Stream<Happening> happeningsOf(AuditEvent event) {
        Optional<ResourcePath> path =
                event.resource().filter(any -> event.name().changesResource());
        return Stream.concat(
                WebhookType.of(event).map(type -> new Happening(type, event, path)).stream(),
                path
                        .filter(any -> event.name() != EventName.RESOURCE_UPDATED)
                        .flatMap(ResourcePath::parent)
                        .map(parent -> new Happening(WebhookType.CONTAINER_UPDATED, event, Optional.of(parent)))
                        .stream());
    }

    private Delivery deliveryOf(Happening happening, Subscription subscription) {
        BaseUrl base = settings.baseUrl();
        AuditEvent event = happening.event();
        Subscription.Terms terms = subscription.terms();
        String id = Stored.idFor(event.id(), subscription.id() + happening.type());
        ObjectNode body = JsonNodeFactory.instance
                .objectNode()
                .put("id", id)
                .put("subscription", subscription.id())
                .put("published", event.time().toString())
                .put("type", happening.type().term());
        Optional.ofNullable(terms.purpose()).ifPresent(purpose -> body.put("purpose", purpose));
        body.put("controller", event.facts().owner())
                .put("audience", subscription.subscriber().webId())
                .put(
                        "resource",
                        happening
                                .path()
                                .map(path -> path.url(base))
                                .orElseGet(() -> base.resolve(Credential.ROUTE
                                        + Objects.requireNonNull(event.facts().credential())
                                                .id())));
        Optional.ofNullable(terms.retentionPeriod())
                .ifPresent(period -> body.putObject("dataMinimization").put("retentionPeriod", period));
        return new Delivery(id, subscription.id(), event.id(), happening.path(), body.toString(), 0);
    }
}
