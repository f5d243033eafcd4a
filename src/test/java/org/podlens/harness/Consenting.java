package org.podlens.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLEncoder;
import java.util.Base64;

/** The calls of the access grant service, made as Inrupt's Java client makes them. */
public final class Consenting {
    public static final String ID_TOKEN = "http://openid.net/specs/openid-connect-core-1_0.html#IDToken";
    public static final String PRESENTATION = "https://www.w3.org/TR/vc-data-model/#json-ld";

    private Consenting() {}

    public static ObjectNode request(String owner, String resource) {
        return draft("hasConsent", "Requested", "isConsentForDataSubject", owner, resource);
    }

    public static ObjectNode grant(String recipient, String resource) {
        return draft("providedConsent", "ExplicitlyGiven", "isProvidedTo", recipient, resource);
    }

    public static ObjectNode denial(String recipient, String resource) {
        return draft("providedConsent", "Refused", "isProvidedTo", recipient, resource);
    }

    public static ObjectNode consentOf(JsonNode credential) {
        JsonNode subject = credential.get("credentialSubject");
        return (ObjectNode) subject.get(subject.has("hasConsent") ? "hasConsent" : "providedConsent");
    }

    public static Reply tryIssue(Client creator, ObjectNode draft) {
        return creator.postJson("/issue", "{\"credential\":" + draft + "}");
    }

    public static ObjectNode issue(Client creator, ObjectNode draft) {
        return (ObjectNode) tryIssue(creator, draft).expect(201).json();
    }

    public static Reply revoke(Client caller, JsonNode credential) {
        return caller.postJson(
                "/status",
                "{\"credentialId\":" + credential.get("id")
                        + ",\"credentialStatus\":[{\"type\":\"RevocationList2020Status\",\"status\":\"1\"}]}");
    }

    /** The two calls: first who the holder is, then the grant. Returns the reply to the second. */
    public static Reply exchange(Client holder, JsonNode grant) {
        Client nobody = holder.withToken(null);
        String challenge = nobody.get("/query").expect(401).header("WWW-Authenticate");
        String ticket = challenge.replaceFirst("^UMA as_uri=\"[^\"]+\", ticket=\"([^\"]+)\".*", "$1");
        JsonNode first =
                claim(nobody, ticket, ID_TOKEN, holder.token(), "").expect(200).json();
        assertThat(first.has("scope"))
                .as("a scope would stop the client from sending its grant")
                .isFalse();
        String presentation = "{\"type\":[\"VerifiablePresentation\"],\"verifiableCredential\":[" + grant + "]}";
        return claim(
                nobody,
                ticket,
                PRESENTATION,
                Base64.getUrlEncoder().withoutPadding().encodeToString(presentation.getBytes(UTF_8)),
                "&rpt=" + first.get("access_token").asText());
    }

    public static Client holding(Client holder, JsonNode grant) {
        return holder.withToken(
                exchange(holder, grant).expect(200).json().get("access_token").asText());
    }

    public static Reply claim(Client client, String ticket, String format, String token, String more) {
        return client.post(
                "/uma/token",
                "application/x-www-form-urlencoded",
                "grant_type=urn:ietf:params:oauth:grant-type:uma-ticket&ticket=" + ticket + "&claim_token=" + token
                        + "&claim_token_format=" + URLEncoder.encode(format, UTF_8) + more);
    }

    private static ObjectNode draft(String key, String status, String partyKey, String party, String resource) {
        ObjectNode draft = JsonNodeFactory.instance.objectNode();
        ObjectNode consent = draft.putObject("credentialSubject")
                .putObject(key)
                .put("hasStatus", "https://w3id.org/GConsent#ConsentStatus" + status)
                .put(partyKey, party);
        consent.putArray("mode").add("Read");
        consent.putArray("forPersonalData").add(resource);
        return draft;
    }
}
