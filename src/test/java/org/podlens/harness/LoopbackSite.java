package org.podlens.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Another party's web server, on a free loopback port. It records what it is asked. */
public final class LoopbackSite implements AutoCloseable {
    /** One request that arrived. */
    public record Visit(String method, String path, Headers headers, String body) {}

    private final Map<String, HttpHandler> routes = new ConcurrentHashMap<>();
    private final List<Visit> visits = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;

    public LoopbackSite() {
        try {
            server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            try (exchange) {
                String path = exchange.getRequestURI().getPath();
                String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
                visits.add(new Visit(exchange.getRequestMethod(), path, exchange.getRequestHeaders(), body));
                routes.getOrDefault(path, unknown -> unknown.sendResponseHeaders(404, -1))
                        .handle(exchange);
            }
        });
        server.start();
    }

    public String url(String path) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + path;
    }

    public List<Visit> visits() {
        return List.copyOf(visits);
    }

    public void on(String path, HttpHandler handler) {
        routes.put(path, handler);
    }

    public void reply(String path, int status, Map<String, String> headers, String body) {
        on(path, exchange -> {
            headers.forEach(exchange.getResponseHeaders()::set);
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
        });
    }

    public void serve(String path, String type, String body) {
        reply(path, 200, Map.of("Content-Type", type), body);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
