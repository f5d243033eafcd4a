package org.podlens.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.podlens.harness.Eventually.eventually;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.Socket;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.podlens.harness.Instance;
import org.podlens.harness.Scratch;

class ServeIT {
    @Test
    void withNoIssuerItSaysSoAndCreatesNothing() {
        try (Instance server = Instance.serve().env("PODLENS_DEMO_ENABLED", "true")) {
            assertThat(server.runToExit()).isEqualTo(2);
            assertThat(server.console()).hasLineCount(1).contains("no issuer is configured", "MP_JWT_VERIFY_ISSUER");
            assertThat(server.data()).doesNotExist();
        }
    }

    /** Linux answers on all of 127.0.0.0/8, so a second loopback address stands in for a public one. */
    @Test
    @Tag("slow")
    @EnabledOnOs(OS.LINUX)
    void managementStaysOnLoopbackAndALeftOverDemoFlagIsIgnored() throws IOException {
        int management = Scratch.port();
        try (Instance server = Instance.serve()
                .flags("--bind", "127.0.0.2", "--management-port", String.valueOf(management))
                .env("MP_JWT_VERIFY_ISSUER", "https://login.example")
                .env("PODLENS_DEMO_ENABLED", "true")
                .start()) {
            String base = "http://127.0.0.2:" + server.port();
            server.anonymous().get(base + "/health/live").expect(200);
            server.anonymous()
                    .get(base + "/idp/.well-known/openid-configuration")
                    .expect(404);
            assertThat(server.anonymous().get(base + "/alice/profile/card").status())
                    .isIn(401, 404);
            assertThat(accepts("127.0.0.2", management)).isFalse();
            assertThat(accepts("127.0.0.1", server.port())).isFalse();
        }
    }

    @Test
    @Tag("slow")
    void aStopLetsAWriteInFlightFinish() throws IOException {
        try (Instance server = Instance.demo().start();
                Socket socket = new Socket("127.0.0.1", server.port())) {
            socket.setSoTimeout(60_000);
            BufferedReader reply = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
            String head = """
                    PUT /alice/in-flight HTTP/1.1
                    Host: 127.0.0.1
                    Authorization: Bearer %s
                    Content-Type: text/plain
                    Content-Length: 4
                    Expect: 100-continue

                    """.formatted(server.as("alice").token());
            socket.getOutputStream().write(head.replace("\n", "\r\n").getBytes(UTF_8));
            assertThat(reply.readLine()).isEqualTo("HTTP/1.1 100 Continue");
            reply.lines()
                    .takeWhile(line -> !line.isEmpty())
                    .forEach(line -> assertThat(line).contains(":"));

            server.process().destroy();
            eventually(() -> assertThat(takesRequests(server)).isFalse());
            socket.getOutputStream().write("kept".getBytes(UTF_8));

            assertThat(reply.readLine()).isEqualTo("HTTP/1.1 201 Created");
            assertThat(server.stop()).isZero();
            assertThat(server.start()
                            .as("alice")
                            .get("/alice/in-flight")
                            .expect(200)
                            .text())
                    .isEqualTo("kept");
        }
    }

    private static boolean takesRequests(Instance server) {
        try {
            return server.anonymous().get("/health/live").status() == 200;
        } catch (UncheckedIOException closed) {
            return false;
        }
    }

    private static boolean accepts(String address, int port) throws IOException {
        try (Socket socket = new Socket(address, port)) {
            return socket.isConnected();
        } catch (ConnectException refused) {
            return false;
        }
    }
}
