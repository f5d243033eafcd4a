package org.podlens.notifications;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.podlens.access.Access;
import org.podlens.access.Gate;
import org.podlens.access.Mode;
import org.podlens.audit.EventName;
import org.podlens.audit.Relayed;
import org.podlens.grants.Consents;
import org.podlens.jobs.Broker;
import org.podlens.jobs.Chore;
import org.podlens.refusal.Refusal;
import org.podlens.settings.BaseUrl;
import org.podlens.settings.Settings;
import org.podlens.storage.Kind;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.Resources;
import org.podlens.time.OrderedIds;

/** Tells this node's listeners of changes, as the Solid Notifications Protocol words them. */
@ApplicationScoped
public class Announcer implements Chore {
    private static final int REMEMBERED = 20_000;
    private static final int ROUNDS_PER_PING = 30;

    private final Cache<String, Boolean> announced = Caffeine.newBuilder()
            .maximumSize(REMEMBERED)
            .executor(Runnable::run)
            .build();
    private final AtomicInteger rounds = new AtomicInteger();

    @Inject
    Listeners listeners;

    @Inject
    Broker broker;

    @Inject
    Access access;

    @Inject
    Consents consents;

    @Inject
    Resources resources;

    @Inject
    OrderedIds ids;

    @Inject
    Settings settings;

    @Inject
    Clock clock;

    public Listener connect(Channel channel, Line line) {
        Listener listener = new Listener(channel, line);
        try {
            listeners.add(listener);
        } catch (Refusal full) {
            listener.end(Line.Ending.TOO_MANY);
            return listener;
        }
        if (channel.state() != null) {
            deliver(List.of(listener), () -> catchUp(channel));
        }
        return listener;
    }

    void spread(@Observes @Priority(1) Relayed relayed) {
        News news = News.of(relayed.events());
        if (!news.items().isEmpty() || news.touchesAccess()) {
            broker.hint(News.TOPIC, Stored.write(news));
        }
    }

    void hear(News news) {
        Map<ResourcePath, List<News.Item>> byTopic = new LinkedHashMap<>();
        for (News.Item item : news.items()) {
            ResourcePath path = ResourcePath.stored(item.path());
            List<ResourcePath> heard = Stream.concat(
                            Stream.of(path),
                            path.parent().filter(parent -> item.name() != EventName.RESOURCE_UPDATED).stream())
                    .filter(topic -> !listeners.of(topic).isEmpty())
                    .toList();
            if (!heard.isEmpty() && announced.asMap().putIfAbsent(item.event(), true) == null) {
                heard.forEach(topic ->
                        byTopic.computeIfAbsent(topic, key -> new ArrayList<>()).add(item));
            }
        }
        byTopic.forEach((topic, items) -> deliver(listeners.of(topic), () -> {
            Optional<String> state = stateOf(topic);
            return items.stream().map(item -> messageOf(item, topic, state)).toList();
        }));
        if (news.touchesAccess()) {
            listeners.all().stream()
                    .filter(listener -> news.touchesAccessOf(listener.channel()))
                    .forEach(listener -> deliver(List.of(listener), List::of));
        }
    }

    @Override
    public Duration pause() {
        return Duration.ofSeconds(1);
    }

    @Override
    public void round() {
        boolean ping = rounds.incrementAndGet() % ROUNDS_PER_PING == 0;
        for (Listener listener : listeners.all()) {
            if (!clock.instant().isBefore(listener.channel().end())) {
                listener.end(Line.Ending.CHANNEL_ENDED);
            } else if (ping) {
                listener.keepAlive();
            }
        }
    }

    /** The listeners share a topic. Access is read after the messages, so that they hold nothing newer than the check. */
    private void deliver(List<Listener> audience, Supplier<List<String>> making) {
        if (audience.isEmpty()) {
            return;
        }
        try {
            List<String> messages = making.get();
            Gate gate = access.at(audience.get(0).channel().path());
            Map<Subscriber, Boolean> allowed = new HashMap<>();
            for (Listener listener : audience) {
                if (allowed.computeIfAbsent(
                        listener.channel().subscriber(),
                        who -> gate.modesOf(who.now(consents)).contains(Mode.READ))) {
                    messages.forEach(listener::tell);
                } else {
                    listener.end(Line.Ending.ACCESS_ENDED);
                }
            }
        } catch (RuntimeException undecided) {
            // A subscriber that is cut off knows to catch up; one that is only skipped does not.
            audience.forEach(listener -> listener.end(Line.Ending.BROKEN));
        }
    }

    private List<String> catchUp(Channel channel) {
        Optional<String> state = stateOf(channel.path());
        String held = String.valueOf(channel.state());
        return state.filter(now -> held.equals(now) || now.equals('"' + held + '"'))
                        .isPresent()
                ? List.of()
                : List.of(messageOf(
                        new News.Item(
                                ids.next(),
                                state.isPresent() ? EventName.RESOURCE_UPDATED : EventName.RESOURCE_DELETED,
                                channel.topic()),
                        channel.path(),
                        state));
    }

    private Optional<String> stateOf(ResourcePath topic) {
        return resources
                .find(topic)
                .filter(entry -> entry.kind() != Kind.VACANT)
                .map(entry -> '"' + entry.etag() + '"');
    }

    private String messageOf(News.Item item, ResourcePath topic, Optional<String> state) {
        BaseUrl base = settings.baseUrl();
        boolean member = !item.path().equals(topic.value());
        String type = switch (item.name()) {
            case RESOURCE_CREATED -> member ? "Add" : "Create";
            case RESOURCE_DELETED -> member ? "Remove" : "Delete";
            default -> "Update";
        };
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.putArray("@context")
                .add("https://www.w3.org/ns/activitystreams")
                .add("https://www.w3.org/ns/solid/notification/v1");
        json.put("id", "urn:uuid:" + Stored.idFor(item.event(), type))
                .put("type", type)
                .put("object", base.resolve(item.path()));
        if (member) {
            json.put("target", topic.url(base));
        }
        state.filter(etag -> !type.equals("Delete")).ifPresent(etag -> json.put("state", etag));
        return json.put("published", OrderedIds.timeOf(item.event()).toString()).toString();
    }
}
