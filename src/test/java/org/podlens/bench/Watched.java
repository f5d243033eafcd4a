package org.podlens.bench;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.podlens.harness.Client;
import org.podlens.harness.Instance;
import org.podlens.harness.Subscriber;

/** A bound container with a WebSocket on each of its views. */
final class Watched {
    /** Enough that a source is not written again before its last notification is due. */
    private static final int SOURCES = 100;

    private final Wire.Target owner;
    private final String folder;
    private final List<BlockingQueue<Long>> heard = new ArrayList<>();
    private int version;

    Watched(Instance server, String account) {
        Client client = server.as(account);
        owner = Wire.Target.of(server, client);
        folder = "/" + account + "/watched/";
        IntStream.range(0, SOURCES)
                .forEach(n -> client.putJson(folder + n, Records.numbered(0)).expect(201));
        String views = "/" + account + "/watched-views/";
        Records.bind(server, account, folder, views);
        Records.awaitIdle(server);
        HttpClient http = HttpClient.newHttpClient();
        for (int n = 0; n < SOURCES; n++) {
            BlockingQueue<Long> times = new LinkedBlockingQueue<>();
            heard.add(times);
            String url = Subscriber.channel(client, server.baseUrl() + views + n, "")
                    .expect(200)
                    .json()
                    .get("receiveFrom")
                    .asText();
            http.newWebSocketBuilder()
                    .buildAsync(URI.create(url), timing(times))
                    .join();
        }
        LockSupport.parkNanos(1_000_000_000);
    }

    /** Where an update's time starts. */
    enum From {
        REQUEST,
        REPLY
    }

    /** Updates the sources in turn, and times each up to its notification. One that comes before the reply counts as 0. */
    Timings write(From from, int perSecond, BooleanSupplier goOn) {
        Timings delays = new Timings();
        long[] began = new long[SOURCES];
        IntConsumer settle = n -> {
            if (began[n] != 0) {
                delays.add(Math.max(0, notificationOf(n) - began[n]));
            }
        };
        try (Wire wire = new Wire(owner)) {
            Load.paced(perSecond, goOn, count -> {
                int n = count % SOURCES;
                settle.accept(n);
                long sent = System.nanoTime();
                wire.send(owner.put(folder + n, Records.numbered(++version)));
                began[n] = from == From.REQUEST ? sent : System.nanoTime();
            });
        }
        IntStream.range(0, SOURCES).forEach(settle);
        return delays;
    }

    private long notificationOf(int source) {
        try {
            return Objects.requireNonNull(heard.get(source).poll(60, TimeUnit.SECONDS), "No notification came");
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static WebSocket.Listener timing(BlockingQueue<Long> times) {
        return new WebSocket.Listener() {
            @Override
            public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
                if (last) {
                    times.add(System.nanoTime());
                }
                from.request(1);
                return null;
            }
        };
    }
}
