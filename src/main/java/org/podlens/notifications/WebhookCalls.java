package org.podlens.notifications;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.podlens.jobs.Chore;
import org.podlens.outbound.Limits;
import org.podlens.outbound.Outbound;
import org.podlens.outbound.OutboundFailure;
import org.podlens.refusal.Faults;

/** Calls the webhooks. Each gets short turns, and no subscriber gets more than a few threads, so a slow one delays no other. */
@ApplicationScoped
public class WebhookCalls implements Chore {
    private static final Logger LOG = Logger.getLogger(WebhookCalls.class.getName());
    private static final int THREADS = 64;
    private static final int THREADS_PER_SUBSCRIBER = 8;

    /** A subscriber's share for its receivers that are known to fail. Those never take threads from the ones that work. */
    private static final int THREADS_FOR_FAILING = 4;

    private static final int CALLS_PER_TURN = 100;
    private static final Duration TURN = Duration.ofSeconds(5);
    private static final Limits CALL = Limits.statusWithin(Duration.ofSeconds(10));
    private static final Duration BETWEEN_TIDYING = Duration.ofMinutes(1);

    private final Semaphore woken = new Semaphore(0);
    private final Map<String, Deliveries.Ready> serving = new ConcurrentHashMap<>();
    private Instant tidied = Instant.EPOCH;

    @Resource
    ManagedThreadFactory threads;

    @Inject
    Subscriptions subscriptions;

    @Inject
    Deliveries deliveries;

    @Inject
    Entitlement entitlement;

    @Inject
    MessageSignatures signatures;

    @Inject
    Outbound outbound;

    @Inject
    Clock clock;

    public void wake() {
        woken.release();
    }

    @Override
    public Duration pause() {
        return Duration.ofMillis(10);
    }

    @Override
    public void round() {
        try {
            if (woken.tryAcquire(1, TimeUnit.SECONDS)) {
                woken.drainPermits();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return;
        }
        for (Deliveries.Ready ready : deliveries.ready()) {
            if (hasRoomFor(ready) && serving.putIfAbsent(ready.subscription(), ready) == null) {
                threads.newThread(() -> takeTurn(ready)).start();
            }
        }
        if (clock.instant().isAfter(tidied.plus(BETWEEN_TIDYING))) {
            tidied = clock.instant();
            deliveries.tidy();
        }
    }

    private boolean hasRoomFor(Deliveries.Ready ready) {
        boolean failing = ready.failures() > 0;
        List<Deliveries.Ready> alike = serving.values().stream()
                .filter(other -> (other.failures() > 0) == failing)
                .toList();
        long own = alike.stream()
                .filter(other -> other.subscriber().equals(ready.subscriber()))
                .count();
        return alike.size() < THREADS / 2 && own < (failing ? THREADS_FOR_FAILING : THREADS_PER_SUBSCRIBER);
    }

    private void takeTurn(Deliveries.Ready ready) {
        try {
            List<Delivery> due = deliveries.claim(ready.subscription(), CALLS_PER_TURN);
            if (!due.isEmpty()) {
                subscriptions
                        .withId(ready.subscription())
                        .ifPresent(subscription ->
                                deliveries.release(subscription.id(), send(subscription, due, ready.failures())));
                wake();
            }
        } catch (RuntimeException e) {
            LOG.warning("The calls of subscription " + ready.subscription() + " have to wait: " + Faults.nameOf(e));
        } finally {
            serving.remove(ready.subscription());
        }
    }

    /** Returns how many calls have now failed in a row. */
    private int send(Subscription subscription, List<Delivery> due, int failedBefore) {
        Instant end = clock.instant().plus(TURN);
        int failures = failedBefore;
        for (Delivery delivery : due) {
            if (clock.instant().isAfter(end)
                    || subscriptions.withId(subscription.id()).isEmpty()) {
                break;
            }
            if (delivery.resource()
                    .filter(path ->
                            entitlement.among(subscription, List.of(path)).isEmpty())
                    .isPresent()) {
                deliveries.withdraw(delivery);
                continue;
            }
            Optional<String> failure =
                    call(subscription.terms().uri(), delivery.body().getBytes(UTF_8));
            if (failure.isPresent()) {
                deliveries.failed(delivery, failure.get());
                return failures + 1;
            }
            deliveries.delivered(delivery);
            failures = 0;
        }
        return failures;
    }

    private Optional<String> call(String uri, byte[] body) {
        try {
            int status = outbound.post(uri, signatures.headersOfPost(uri, body), body, CALL)
                    .status();
            return status / 100 == 2 ? Optional.empty() : Optional.of("The receiver answered " + status);
        } catch (OutboundFailure e) {
            return Optional.of("The URL " + e.getMessage());
        }
    }
}
