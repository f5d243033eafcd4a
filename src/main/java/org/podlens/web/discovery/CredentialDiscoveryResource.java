package org.podlens.web.discovery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.TreeMap;
import org.podlens.grants.proof.Signatures;
import org.podlens.grants.proof.Vocabulary;
import org.podlens.settings.Settings;
import org.podlens.web.reply.JsonReplies;

/** Where the services for credentials are. */
@Path("/.well-known/vc-configuration")
@ApplicationScoped
public class CredentialDiscoveryResource {
    private static final Map<String, String> SERVICES = new TreeMap<>(Map.of(
            "issuerService",
            "/issue",
            "statusService",
            "/status",
            "verifierService",
            "/verify",
            "derivationService",
            "/derive",
            "queryService",
            "/query"));

    @Inject
    Settings settings;

    @GET
    public Response describe(@Context HttpServletRequest request) {
        ObjectNode json = JsonReplies.object();
        if (JsonReplies.prefersLinked(request)) {
            // The client that asks for JSON-LD would download each context, and finds no service if it cannot.
            ObjectNode context = json.putObject("@context");
            SERVICES.keySet()
                    .forEach(name -> context.putObject(name)
                            .put("@id", Vocabulary.VC + name)
                            .put("@type", "@id"));
            context.put("supportedSignatureTypes", Vocabulary.VC + "supportedSignatureTypes");
        } else {
            json.putArray("@context").add(Vocabulary.CREDENTIALS_V1).add(Vocabulary.INRUPT_V2);
        }
        SERVICES.forEach((name, route) -> json.put(name, settings.baseUrl().resolve(route)));
        json.putArray("supportedSignatureTypes").add(Signatures.TYPE);
        return JsonReplies.linked(JsonReplies.bytesOf(json), request).build();
    }
}
