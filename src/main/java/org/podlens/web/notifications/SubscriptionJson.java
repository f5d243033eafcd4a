package org.podlens.web.notifications;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.podlens.notifications.Delivery;
import org.podlens.notifications.MessageSignatures;
import org.podlens.notifications.Subscription;
import org.podlens.notifications.WebhookType;
import org.podlens.outbound.Outbound;
import org.podlens.refusal.Refusal;
import org.podlens.settings.BaseUrl;
import org.podlens.storage.ResourcePath;
import org.podlens.web.reply.JsonReplies;
import org.podlens.web.request.Fields;

/** A subscription, as Inrupt's Notification Delivery Service words it. */
final class SubscriptionJson {
    private static final int LONGEST_PURPOSE = 1024;
    private static final Pattern PERIOD = Pattern.compile(
            "P(?=.)(\\d{1,9}Y)?(\\d{1,9}M)?(\\d{1,9}W)?(\\d{1,9}D)?(T(?=.)(\\d{1,9}H)?(\\d{1,9}M)?(\\d{1,9}S)?)?");

    private SubscriptionJson() {}

    static Subscription.Terms read(Fields body, BaseUrl base, Outbound outbound) {
        List<WebhookType> types = body.texts("type").stream()
                .flatMap(term -> WebhookType.named(term)
                        .or(() -> body.reject(
                                "type",
                                "must be among "
                                        + Stream.of(WebhookType.values())
                                                .map(WebhookType::term)
                                                .collect(Collectors.joining(", "))))
                        .stream())
                .distinct()
                .toList();
        if (body.items("type").isEmpty()) {
            body.reject("type", "must name at least one event type");
        }
        Optional<String> uri = body.object("dispatch").flatMap(dispatch -> uriOf(dispatch, outbound));
        Optional<ResourcePath> storage = (types.stream().anyMatch(WebhookType::concernsResources)
                        ? body.text("storage")
                        : body.optionalText("storage"))
                .flatMap(url -> ResourcePath.inPodAt(url, base)
                        .or(() -> body.reject("storage", "must be the URL of a resource or container on this server")));
        Optional<String> purpose = body.optionalText("purpose")
                .flatMap(text -> text.length() <= LONGEST_PURPOSE
                        ? Optional.of(text)
                        : body.reject("purpose", "must have at most " + LONGEST_PURPOSE + " characters"));
        Optional<String> period = !body.has("dataMinimization")
                ? Optional.empty()
                : body.object("dataMinimization")
                        .flatMap(wish -> wish.optionalText("retentionPeriod")
                                .flatMap(text -> PERIOD.matcher(text).matches()
                                        ? Optional.of(text)
                                        : wish.reject(
                                                "retentionPeriod", "must be an ISO 8601 duration, such as P30D")));
        body.check();
        return new Subscription.Terms(
                types,
                uri.orElseThrow(),
                storage.map(ResourcePath::value).orElse(null),
                purpose.orElse(null),
                period.orElse(null));
    }

    static ObjectNode write(Subscription subscription, BaseUrl base) {
        Subscription.Terms terms = subscription.terms();
        ObjectNode json = JsonReplies.object().put("id", subscription.id());
        terms.types().stream().map(WebhookType::term).forEach(json.putArray("type")::add);
        json.put("status", "Active")
                .putObject("dispatch")
                .put("type", "webhook")
                .put("uri", terms.uri());
        Optional.ofNullable(terms.storage()).ifPresent(path -> json.put("storage", base.resolve(path)));
        Optional.ofNullable(terms.purpose()).ifPresent(purpose -> json.put("purpose", purpose));
        Optional.ofNullable(terms.retentionPeriod())
                .ifPresent(period -> json.putObject("dataMinimization").put("retentionPeriod", period));
        return json.put("deliveryFailures", subscription.url(base) + "/delivery-failures")
                .put("jku", base.resolve(MessageSignatures.KEYS_ROUTE));
    }

    static ObjectNode write(Delivery.Failure failure) {
        ObjectNode json = JsonReplies.object()
                .put("id", failure.id())
                .put("date", failure.date().toString())
                .putRawValue("request", new RawValue(failure.body()))
                .put("response", failure.response())
                .put("attempts", failure.attempts());
        return json.put(
                "status", failure.delivered() ? "Delivered" : failure.nextTry().isPresent() ? "Retrying" : "Abandoned");
    }

    private static Optional<String> uriOf(Fields dispatch, Outbound outbound) {
        dispatch.text("type")
                .filter(type -> !type.equals("webhook"))
                .ifPresent(type -> dispatch.reject("type", "must be webhook"));
        if (dispatch.has("authentication")) {
            dispatch.reject("authentication", "is not supported; verify each call's signature instead");
        }
        return dispatch.text("uri").flatMap(uri -> {
            try {
                outbound.check(uri);
                return Optional.of(uri);
            } catch (Refusal refusal) {
                return dispatch.reject(
                        "uri", String.valueOf(refusal.getMessage()).replaceFirst("^The URL ", ""));
            }
        });
    }
}
