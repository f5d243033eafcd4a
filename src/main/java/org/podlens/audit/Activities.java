package org.podlens.audit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.podlens.grants.Credential;
import org.podlens.grants.CredentialType;
import org.podlens.jobs.Broker;
import org.podlens.settings.BaseUrl;
import org.podlens.storage.ResourcePath;

/** Writes events as ActivityStreams, in the shape of Inrupt's audit events. */
public record Activities(BaseUrl base) {

    public ObjectNode of(AuditEvent event) {
        Facts facts = event.facts();
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.putArray("@context")
                .add("https://www.w3.org/ns/activitystreams")
                .add("https://schema.inrupt.com/audit/v1.jsonld");
        json.put("id", idOf(event))
                .putArray("type")
                .add("Activity")
                .add(event.name().activity());
        json.put("name", event.name().text()).put("summary", event.name().summary());
        typed(json.putObject("generator"), base.resolve("/"), "SoftwareApplication")
                .put("name", "podlens");
        ArrayNode actors = json.putArray("actor");
        ArrayNode objects = json.putArray("object");
        ArrayNode instruments = json.putArray("instrument");
        ArrayNode results = json.putArray("result");
        if (facts.agent() != null) {
            typed(actors.addObject(), facts.agent(), "Agent");
        }
        Facts.Paper paper = facts.credential();
        if (paper != null) {
            ObjectNode credential = typed(
                            objects.addObject(), base.resolve(Credential.ROUTE + paper.id()), paper.type())
                    .put("creator", paper.creator())
                    .put("recipient", paper.recipient());
            paper.purposes().forEach(credential.putArray("purpose")::add);
        }
        event.resource().ifPresent(path -> typed(objects.addObject(), path.url(base), typeOf(path, facts.view())));
        Facts.Rule rule = facts.definition();
        if (rule != null) {
            typed(objects.addObject(), base.resolve("/views/registry/" + rule.id()), "ViewDefinition")
                    .put("name", rule.name());
            Optional.ofNullable(rule.source())
                    .ifPresent(source -> typed(objects.addObject(), base.resolve(source), "Source"));
        }
        Facts.Request request = facts.request();
        if (request != null) {
            Optional.ofNullable(request.route())
                    .ifPresent(route -> typed(objects.addObject(), base.resolve(route), "Route"));
            results.addObject().put("method", request.method()).put("status", request.status());
            for (Facts.Grant grant : request.grants()) {
                grant.purposes()
                        .forEach(typed(
                                        instruments.addObject(),
                                        base.resolve(Credential.ROUTE + grant.id()),
                                        CredentialType.GRANT.term())
                                .putArray("purpose")::add);
            }
        }
        if (facts.client() != null) {
            typed(instruments.addObject(), facts.client(), "Client");
        }
        return json.put("identifier", event.id()).put("published", event.time().toString());
    }

    /** The messages for the topic, one for each time. They differ in their ids alone. */
    Stream<Broker.Letter> lettersOf(AuditEvent event) {
        Map<String, Object> shared = new HashMap<>(Map.of(
                "name",
                event.name().text(),
                "category",
                event.name().isChange() ? "change" : "access",
                "view",
                event.facts().view()));
        event.resource().ifPresent(path -> shared.putAll(Map.of("pod", path.pod(), "resource", path.url(base))));
        Optional.ofNullable(event.facts().agent()).ifPresent(agent -> shared.put("agent", agent));
        Optional.ofNullable(event.facts().owner()).ifPresent(owner -> shared.put("owner", owner));
        String text = of(event).toString();
        return event.each().map(each -> {
            Map<String, Object> properties = new HashMap<>(shared);
            properties.put("eventId", idOf(each));
            return new Broker.Letter(text.replace(event.id(), each.id()), properties);
        });
    }

    private static String idOf(AuditEvent event) {
        return "urn:uuid:" + event.id();
    }

    private static String typeOf(ResourcePath path, boolean view) {
        return path.isContainer() ? (view ? "ViewContainer" : "Container") : (view ? "View" : "Resource");
    }

    private static ObjectNode typed(ObjectNode node, String id, String type) {
        node.put("id", id).putArray("type").add(type);
        return node;
    }
}
