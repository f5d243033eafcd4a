package org.podlens.bench;

import java.io.IOException;
import java.time.Duration;
import org.podlens.harness.Instance;

/** A container of 2,000 members as Turtle, beside the peer. */
final class ListingBench {
    private static final String RECORDS = "/alice/records/";
    private static final int MEMBERS = 2000;

    private ListingBench() {}

    static void run() throws IOException {
        double peerRate = Peer.measure(owner -> list(owner, 10));
        try (Instance server = Bench.server()) {
            Peer.compare("Listings", list(Wire.Target.of(server, server.as("alice")), 200), peerRate);
        }
    }

    /** Returns the listings a second, by the median. */
    private static double list(Wire.Target owner, int times) {
        Load.run(owner, 1, Duration.ofMinutes(5), CreateBench.creations(owner, RECORDS, MEMBERS));
        byte[] request = owner.get(RECORDS, "Accept: text/turtle\r\n");
        try (Wire wire = new Wire(owner)) {
            Timings timings = Timings.of(times, () -> wire.send(request));
            Bench.report("%,d bytes, %s", wire.send(request), timings);
            return 1000 / timings.median();
        }
    }
}
