package org.podlens.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import org.podlens.harness.Client;
import org.podlens.harness.Instance;

/** One HTTP/1.1 connection, as cheap as can be, since the load shares its cores with the server. */
final class Wire implements AutoCloseable {
    private final SocketChannel channel;
    private final InputStream in;

    /** Where requests go, and as whom. */
    record Target(SocketAddress address, String host, String authorization) {
        static Target of(Instance server, Client caller) {
            return new Target(
                    new InetSocketAddress("127.0.0.1", server.port()),
                    "127.0.0.1:" + server.port(),
                    "Bearer " + caller.token());
        }

        /** Each of the further headers ends with a line break. */
        byte[] get(String path, String headers) {
            return (head("GET", path) + headers + "\r\n").getBytes(UTF_8);
        }

        /** The JSON is ASCII. */
        byte[] put(String path, String json) {
            return (head("PUT", path) + "Content-Type: application/json\r\nContent-Length: " + json.length()
                            + "\r\n\r\n" + json)
                    .getBytes(UTF_8);
        }

        byte[] delete(String path) {
            return (head("DELETE", path) + "\r\n").getBytes(UTF_8);
        }

        private String head(String method, String path) {
            return method + " " + path + " HTTP/1.1\r\nHost: " + host + "\r\nAuthorization: " + authorization + "\r\n";
        }
    }

    Wire(Target target) {
        try {
            channel = SocketChannel.open(target.address());
            in = new BufferedInputStream(Channels.newInputStream(channel));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the size of the reply's body. Any status but a success ends the benchmark. */
    int send(byte[] request) {
        try {
            channel.write(ByteBuffer.wrap(request));
            String status = line();
            if (!status.startsWith("HTTP/1.1 2")) {
                throw new AssertionError(status);
            }
            int size = 0;
            boolean chunked = false;
            for (String header = line(); !header.isEmpty(); header = line()) {
                if (header.regionMatches(true, 0, "Content-Length:", 0, 15)) {
                    size = Integer.parseInt(header.substring(15).strip());
                }
                chunked |= header.equalsIgnoreCase("Transfer-Encoding: chunked");
            }
            in.skipNBytes(size);
            return chunked ? chunks() : size;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int chunks() throws IOException {
        int total = 0;
        int size;
        do {
            size = Integer.parseInt(line(), 16);
            in.skipNBytes(size + 2L);
            total += size;
        } while (size > 0);
        return total;
    }

    private String line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException();
            }
            line.append((char) next);
        }
        return line.substring(0, line.length() - 1);
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
