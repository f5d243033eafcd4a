package org.podlens.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.podlens.harness.Eventually.eventually;

import java.io.UncheckedIOException;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.podlens.harness.Client;
import org.podlens.harness.Instance;
import org.podlens.harness.Reply;
import org.podlens.harness.Scratch;

/**
 * Writers and readers that spread their requests over the nodes, as a load balancer with no sticky sessions does.
 * Closing it fails if a read went back in time, or if a request failed in a way that the test has not allowed.
 */
final class Traffic implements AutoCloseable {

    private static final int WRITERS = 4;
    private static final int READERS = 2;
    private static final Duration LONGEST_RUN = Duration.ofMinutes(4);
    private static final Duration PAUSE = Duration.ofMillis(20);

    private final Folder folder;
    private final long deadline = System.nanoTime() + LONGEST_RUN.toNanos();
    private final List<Node> nodes;
    private final List<Document> busy = new ArrayList<>();
    private final List<Thread> threads = new ArrayList<>();
    private final Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
    private volatile boolean running = true;
    private volatile boolean mayBeUnavailable;

    private static final class Node {
        final Instance instance;
        final Client client;
        final AtomicInteger writes = new AtomicInteger();
        final AtomicInteger reads = new AtomicInteger();
        volatile boolean killed;
        volatile boolean inRotation = true;

        Node(Instance instance) {
            this.instance = instance;
            this.client = Site.ownerAt(instance);
        }
    }

    Traffic(Folder folder, List<Instance> instances) {
        this.folder = folder;
        this.nodes = instances.stream().map(Node::new).toList();
        for (int i = 0; i < WRITERS; i++) {
            String name = Scratch.name();
            Document own = folder.add(name);
            busy.add(own);
            repeat(turn -> write(own, name + "-entries/" + turn, turn));
        }
        for (int i = 0; i < READERS; i++) {
            repeat(this::read);
        }
        threads.forEach(Thread::start);
    }

    /** Returns once each node in rotation has served this many more writes, and as many reads. */
    void await(int requests) {
        List<AtomicInteger> counts = nodes.stream()
                .filter(node -> node.inRotation)
                .flatMap(node -> Stream.of(node.writes, node.reads))
                .toList();
        counts.forEach(count -> count.set(0));
        eventually(() -> {
            if (failures.isEmpty()) {
                assertThat(counts).allMatch(count -> count.get() >= requests);
            }
        });
        throwFailures();
    }

    /** Requests keep going to the node until it is dead. */
    void kill(Instance instance) {
        Node node = nodeOf(instance);
        node.killed = true;
        instance.kill();
        node.inRotation = false;
    }

    /** From now on, a 503 with Retry-After is no failure. */
    void allowUnavailable() {
        mayBeUnavailable = true;
    }

    @Override
    public void close() throws InterruptedException {
        running = false;
        for (Thread thread : threads) {
            thread.join();
        }
        throwFailures();
    }

    /** An entry is written once and not read, so no later write hides its loss and only a job makes its view. */
    private void write(Document own, String entryName, int turn) {
        Document entry = folder.add(entryName);
        send(turn, false, entry::write);
        send(turn, false, own::write);
        if (turn % 5 == 0 && entry.isStored()) {
            send(turn + 1, false, entry::delete);
        }
    }

    private void read(int turn) {
        Document document = busy.get(turn / nodes.size() % busy.size());
        send(turn, true, client -> document.read(client, folder.viewPathOf(document)));
        send(turn, true, client -> document.read(client, document.path()));
    }

    private void send(int turn, boolean isRead, Function<Client, Reply> request) {
        List<Node> rotation = nodes.stream().filter(node -> node.inRotation).toList();
        if (rotation.isEmpty()) {
            return;
        }
        Node node = rotation.get(turn % rotation.size());
        try {
            Reply reply = request.apply(node.client);
            if (reply.status() == 503 && mayBeUnavailable) {
                assertThat(reply.header("Retry-After"))
                        .as("Retry-After of %s", reply)
                        .matches("\\d+");
            } else if (reply.status() / 100 == 2) {
                (isRead ? node.reads : node.writes).incrementAndGet();
            } else if (!isRead || reply.status() != 404) {
                throw new AssertionError("At " + node.instance.data() + ", " + reply);
            }
        } catch (UncheckedIOException e) {
            if (!node.killed || e.getCause() instanceof HttpTimeoutException) {
                throw e;
            }
        }
    }

    private void repeat(IntConsumer step) {
        Thread thread = new Thread(() -> {
            for (int turn = 0; running && System.nanoTime() - deadline < 0; turn++) {
                step.accept(turn);
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        });
        thread.setUncaughtExceptionHandler((ended, failure) -> failures.add(failure));
        threads.add(thread);
    }

    private Node nodeOf(Instance instance) {
        return nodes.stream()
                .filter(node -> node.instance == instance)
                .findFirst()
                .orElseThrow();
    }

    private void throwFailures() {
        if (!failures.isEmpty()) {
            throw new AssertionError(
                    "The traffic met "
                            + failures.stream().map(Throwable::getMessage).toList(),
                    failures.peek());
        }
    }
}
