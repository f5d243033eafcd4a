package org.podlens.bench;

import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What some connections got done, each sending its next request when the last is answered. */
record Load(Timings timings, double seconds) {

    /** Reports how the rate rises as the server's code gets compiled. */
    static void warmUp(Duration time, ToDoubleFunction<Duration> rate) {
        Duration step = time.dividedBy(6);
        Bench.report(
                "  warming, each %d s: %s",
                step.toSeconds(),
                IntStream.range(0, 6)
                        .mapToObj(n -> Math.round(rate.applyAsDouble(step)))
                        .toList());
    }

    /** So many requests, by their numbers. */
    static Supplier<byte[]> once(int count, IntFunction<byte[]> request) {
        AtomicInteger next = new AtomicInteger();
        return () -> {
            int number = next.getAndIncrement();
            return number < count ? request.apply(number) : null;
        };
    }

    /** It also ends when the supplier gives null. */
    static Load run(Wire.Target target, int connections, Duration time, Supplier<byte[]> requests) {
        Timings timings = new Timings();
        long start = System.nanoTime();
        together(connections, () -> {
            try (Wire wire = new Wire(target)) {
                byte[] request;
                while (System.nanoTime() - start < time.toNanos() && (request = requests.get()) != null) {
                    long sent = System.nanoTime();
                    wire.send(request);
                    timings.add(System.nanoTime() - sent);
                }
            }
        });
        return new Load(timings, Bench.secondsSince(start));
    }

    static void together(int threads, Runnable work) {
        CompletableFuture.allOf(IntStream.range(0, threads)
                        .mapToObj(unused -> beside(work))
                        .toArray(CompletableFuture[]::new))
                .join();
    }

    static CompletableFuture<Void> beside(Runnable work) {
        return CompletableFuture.runAsync(work, task -> new Thread(task).start());
    }

    /** Calls at a steady rate, and catches up when a call was late. */
    static void paced(int perSecond, BooleanSupplier goOn, IntConsumer call) {
        long start = System.nanoTime();
        for (int count = 0; goOn.getAsBoolean(); count++) {
            LockSupport.parkNanos(start + count * 1_000_000_000L / perSecond - System.nanoTime());
            call.accept(count);
        }
    }

    static BooleanSupplier during(Duration time) {
        long end = System.nanoTime() + time.toNanos();
        return () -> System.nanoTime() < end;
    }

    double rate() {
        return timings.count() / seconds;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%,.0f a second (%s)", rate(), timings);
    }
}
