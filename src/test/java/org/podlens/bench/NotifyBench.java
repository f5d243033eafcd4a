package org.podlens.bench;

import org.podlens.harness.Instance;

/** From a write's reply to the notification of its view, at 100 writes a second. */
final class NotifyBench {
    private NotifyBench() {}

    static void run() {
        try (Instance server = Bench.server()) {
            Watched folder = new Watched(server, "alice");
            folder.write(Watched.From.REPLY, 100, Load.during(Bench.seconds("warm", 60)));
            long start = System.nanoTime();
            Timings delays = folder.write(Watched.From.REPLY, 100, Load.during(Bench.seconds("time", 30)));
            Bench.report("%,d writes in %.1f s: %s", delays.count(), Bench.secondsSince(start), delays);
        }
    }
}
