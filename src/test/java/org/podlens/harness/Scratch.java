package org.podlens.harness;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;

/** Folders, ports and names that nothing else is using. */
public final class Scratch {

    public static final Path BUILD =
            Path.of(System.getProperty("podlens.build", "target")).toAbsolutePath();

    private static final int FIRST_PORT = 20_000;
    private static final int PORTS = 10_000;
    private static final AtomicInteger NEXT = new AtomicInteger(new Random().nextInt(PORTS));

    private Scratch() {}

    /** A folder that does not exist yet. It outlives the test, so that a failure can be looked into. */
    public static Path folder(String kind) {
        return BUILD.resolve(kind).resolve(name());
    }

    public static String name() {
        return UUID.randomUUID().toString().substring(0, 8);
    }

    /** Never the same one twice, and none that the system may give to a client before the server has bound it. */
    public static int port() {
        for (int tries = 0; tries < PORTS; tries++) {
            int port = FIRST_PORT + NEXT.getAndIncrement() % PORTS;
            try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException taken) {
                // The next one may be free.
            }
        }
        throw new IllegalStateException("No port is free");
    }
}
