package org.podlens.bench;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.UUID;
import java.util.function.Supplier;
import org.podlens.harness.Instance;

/** 1 KB documents, created in one bound container, beside the floor and the peer. */
final class CreateBench {
    static final int WRITERS = Integer.getInteger("podlens.writers", 8);

    private static final String RECORDS = "/alice/records/";
    private static final String CREATES = "Creates, until every view and event is out";

    private CreateBench() {}

    static void run() throws IOException, SQLException {
        double peerRate = Peer.measure(owner -> {
            Load.warmUp(
                    Peer.WARMING, time -> create(owner, "/alice/warming/", time).rate());
            return create(owner, RECORDS, Bench.seconds("time", 15)).rate();
        });
        try (Instance server = Bench.server()) {
            bindFolder(server, "alice");
            Load.warmUp(Bench.seconds("warm", 72), time -> create(server, "alice", time));
            Rounds rounds = new Rounds();
            Floor floor = new Floor(server, WRITERS, Floor.INSERT);
            floor.join(rounds);
            Wire.Target owner = Wire.Target.of(server, server.as("alice"));
            rounds.add(CREATES, time -> {
                        Load load = create(owner, RECORDS, time);
                        Bench.report("  acknowledged: %s", load);
                        return Records.untilIdle(server, time, load.rate());
                    })
                    .run();
            floor.report(rounds, CREATES);
            Peer.compare(CREATES, rounds.rateOf(CREATES), peerRate);
        }
    }

    static void bindFolder(Instance server, String account) {
        server.as(account).put(folderOf(account), "text/turtle", "").expect(201);
        Records.bind(server, account, folderOf(account), "/" + account + "/views/");
    }

    /** Counted until every view and event is out, which also keeps this turn's jobs out of the next. */
    static double create(Instance server, String account, Duration time) {
        Wire.Target owner = Wire.Target.of(server, server.as(account));
        return Records.untilIdle(
                server, time, create(owner, folderOf(account), time).rate());
    }

    static Supplier<byte[]> creations(Wire.Target owner, String container, int most) {
        return Load.once(most, n -> owner.put(container + UUID.randomUUID(), Records.numbered(n)));
    }

    private static Load create(Wire.Target owner, String container, Duration time) {
        return Load.run(owner, WRITERS, time, creations(owner, container, Integer.MAX_VALUE));
    }

    private static String folderOf(String account) {
        return "/" + account + "/records/";
    }
}
