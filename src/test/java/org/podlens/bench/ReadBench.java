package org.podlens.bench;

import java.time.Duration;
import org.podlens.harness.Client;
import org.podlens.harness.Consenting;
import org.podlens.harness.Instance;

/** A 1 KB view, read by its owner, by a grantee and with DPoP, beside the floor and the peer. */
final class ReadBench {
    static final int READERS = 16;

    private static final String VIEW = "/alice/view";
    private static final String OWNER = "The owner";
    private static final String GRANTEE = "A grantee";
    private static final String DPOP = "The owner with DPoP";

    private ReadBench() {}

    static void run() throws Exception {
        double peerRate = Peer.measure(owner -> {
            Load.run(owner, 1, Peer.WARMING, Load.once(1, n -> owner.put("/alice/record", Records.numbered(0))));
            byte[] read = owner.get("/alice/record", "");
            Load.warmUp(
                    Peer.WARMING,
                    time -> Load.run(owner, READERS, time, () -> read).rate());
            return Load.run(owner, READERS, Bench.seconds("time", 15), () -> read)
                    .rate();
        });
        try (Instance server = Bench.server()) {
            Client alice = server.as("alice");
            Client bob = server.as("bob");
            bindView(server);
            Bench.report("The view has %d bytes", alice.get(VIEW).expect(200).bytes().length);
            Client grantee = Consenting.holding(
                    bob, Consenting.issue(alice, Consenting.grant(bob.webId(), server.baseUrl() + VIEW)));
            ProofSender proofs = new ProofSender(server, VIEW);

            double cold = read(server, alice, Duration.ofSeconds(15));
            Duration warming = Bench.seconds("warm", 72);
            Load.warmUp(warming.dividedBy(2), time -> read(server, alice, time));
            Load.warmUp(warming.dividedBy(4), time -> readAudited(server, grantee, time));
            Load.warmUp(warming.dividedBy(4), time -> proofs.read(READERS, time));
            Rounds rounds = new Rounds();
            Floor floor = new Floor(server, READERS, Floor.SELECT);
            floor.join(rounds);
            rounds.add(OWNER, time -> read(server, alice, time))
                    .add(GRANTEE, time -> readAudited(server, grantee, time))
                    .add(DPOP, time -> proofs.read(READERS, time))
                    .run();

            floor.report(rounds, OWNER);
            rounds.compare(GRANTEE, OWNER);
            rounds.compare(DPOP, OWNER);
            Bench.report("The first 15 s: %,.0f a second, %.2f of the warm rate", cold, cold / rounds.rateOf(OWNER));
            Peer.compare(OWNER, rounds.rateOf(OWNER), peerRate);
        }
    }

    static void bindView(Instance server) {
        server.as("alice").putJson("/alice/source", Records.numbered(0)).expect(201);
        Records.bind(server, "alice", "/alice/source", VIEW);
    }

    static double read(Instance server, Client caller, Duration time) {
        Wire.Target target = Wire.Target.of(server, caller);
        byte[] read = target.get(VIEW, "");
        return Load.run(target, READERS, time, () -> read).rate();
    }

    /** Counted until the outbox is empty, since each of these reads is also an event on the public topic. */
    private static double readAudited(Instance server, Client caller, Duration time) {
        return Records.untilIdle(server, time, read(server, caller, time));
    }
}
