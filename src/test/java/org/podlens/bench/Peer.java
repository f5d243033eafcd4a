package org.podlens.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.time.Duration;
import java.util.function.ToDoubleFunction;

/** Community Solid Server, with files and ACP. The load goes straight to its Unix socket. */
final class Peer implements AutoCloseable {
    static final Duration WARMING = Duration.ofSeconds(30);

    private final Process process;
    private final Wire.Target owner;

    private Peer() throws IOException {
        process = new ProcessBuilder("node", "interop/peer.js")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        JsonNode where = new ObjectMapper().readTree(process.inputReader().readLine());
        owner = new Wire.Target(
                UnixDomainSocketAddress.of(where.get("socket").asText()),
                where.get("host").asText(),
                "Bearer " + where.get("token").asText());
    }

    /** The rate of some work by the owner of the pod /alice/. The peer runs alone. {@code peer=no} leaves it out. */
    static double measure(ToDoubleFunction<Wire.Target> rate) throws IOException {
        if ("no".equals(System.getProperty("podlens.peer"))) {
            return Double.NaN;
        }
        try (Peer peer = new Peer()) {
            return rate.applyAsDouble(peer.owner);
        }
    }

    static void compare(String name, double rate, double peerRate) {
        if (!Double.isNaN(peerRate)) {
            Bench.report("%s / Community Solid Server's %,.1f a second: %.1f", name, peerRate, rate / peerRate);
        }
    }

    @Override
    public void close() throws IOException {
        process.getOutputStream().close();
        process.onExit().join();
    }
}
