package org.podlens.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Talks to one server as one demo account, or as nobody. A target is a path or an absolute URL, and headers come as
 * name, value, name, value. An Authorization header among them takes the place of the account's own.
 */
public final class Client {

    static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Supplier<String> baseUrl;
    private final String account;
    private String token;
    private Instant renewal = Instant.MIN;

    Client(Supplier<String> baseUrl, String account) {
        this.baseUrl = baseUrl;
        this.account = account;
    }

    /** The same server, with a Bearer token that the test got elsewhere, or with none for null. */
    public Client withToken(String given) {
        Client client = new Client(baseUrl, null);
        client.token = given;
        client.renewal = Instant.MAX;
        return client;
    }

    public String webId() {
        return baseUrl.get() + "/" + account + "/profile/card#me";
    }

    /** A Bearer token from the demo provider. */
    public synchronized String token() {
        if (Instant.now().isAfter(renewal)) {
            String basic = Base64.getEncoder().encodeToString((account + ":" + account + "-secret").getBytes(UTF_8));
            JsonNode grant = post(
                            "/idp/token",
                            "application/x-www-form-urlencoded",
                            "grant_type=client_credentials",
                            "Authorization",
                            "Basic " + basic)
                    .expect(200)
                    .json();
            token = grant.required("access_token").asText();
            renewal = Instant.now().plusSeconds(grant.path("expires_in").asLong() / 2);
        }
        return token;
    }

    public Reply get(String target, String... headers) {
        return send("GET", target, null, headers);
    }

    public Reply head(String target, String... headers) {
        return send("HEAD", target, null, headers);
    }

    public Reply delete(String target, String... headers) {
        return send("DELETE", target, null, headers);
    }

    public Reply put(String target, String contentType, String body, String... headers) {
        return put(target, contentType, body.getBytes(UTF_8), headers);
    }

    public Reply put(String target, String contentType, byte[] body, String... headers) {
        return send("PUT", target, body, with("Content-Type", contentType, headers));
    }

    public Reply post(String target, String contentType, String body, String... headers) {
        return post(target, contentType, body.getBytes(UTF_8), headers);
    }

    public Reply post(String target, String contentType, byte[] body, String... headers) {
        return send("POST", target, body, with("Content-Type", contentType, headers));
    }

    public Reply patch(String target, String contentType, String body, String... headers) {
        return patch(target, contentType, body.getBytes(UTF_8), headers);
    }

    public Reply patch(String target, String contentType, byte[] body, String... headers) {
        return send("PATCH", target, body, with("Content-Type", contentType, headers));
    }

    public Reply putJson(String target, String json, String... headers) {
        return put(target, "application/json", json, headers);
    }

    public Reply postJson(String target, String json, String... headers) {
        return post(target, "application/json", json, headers);
    }

    /** The body may be null. */
    public Reply send(String method, String target, byte[] body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(target.startsWith("/") ? baseUrl.get() + target : target))
                .timeout(TIMEOUT)
                .method(method, body == null ? BodyPublishers.noBody() : BodyPublishers.ofByteArray(body));
        String[] all = signedIn(headers);
        if (all.length > 0) {
            request.headers(all);
        }
        try {
            HttpResponse<byte[]> response = HTTP.send(request.build(), BodyHandlers.ofByteArray());
            return new Reply(method + " " + target, response.statusCode(), response.headers(), response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(method + " " + target, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** Sends the request target and the headers untouched, also those that an HTTP client would refuse or tidy. */
    public Reply raw(String method, String rawTarget, String... headers) {
        return RawExchange.send(URI.create(baseUrl.get()), method, rawTarget, signedIn(headers));
    }

    private String[] signedIn(String[] headers) {
        if ((account == null && token == null) || Stream.of(headers).anyMatch("Authorization"::equalsIgnoreCase)) {
            return headers;
        }
        return with("Authorization", "Bearer " + token(), headers);
    }

    private static String[] with(String name, String value, String[] headers) {
        return Stream.concat(Stream.of(name, value), Stream.of(headers)).toArray(String[]::new);
    }
}
