package org.podlens.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;

/** Community Solid Server, with files and ACP. The load goes straight to its Unix socket. */
final class Peer implements AutoCloseable {
    private final Process process;
    private final Wire.Target owner;

    Peer() throws IOException {
        process = new ProcessBuilder("node", "interop/peer.js")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        JsonNode where = new ObjectMapper().readTree(process.inputReader().readLine());
        owner = new Wire.Target(
                UnixDomainSocketAddress.of(where.get("socket").asText()),
                where.get("host").asText(),
                "Bearer " + where.get("token").asText());
    }

    /** The owner of the pod /alice/. */
    Wire.Target owner() {
        return owner;
    }

    @Override
    public void close() throws IOException {
        process.getOutputStream().close();
        process.onExit().join();
    }
}
