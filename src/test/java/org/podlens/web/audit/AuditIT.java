package org.podlens.web.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.podlens.harness.Client;
import org.podlens.harness.Consenting;
import org.podlens.web.access.SharingSuite;

class AuditIT extends SharingSuite {
    @Test
    void aViewsLifeStandsInItsOwnersTrailNewestFirstAndWithoutContent() {
        String folder = boundContact();
        String view = folder + "view";
        alice.get(view).expect(200);
        share(view, bob, "acl:Read");
        bob.get(view).expect(200);
        carol.get(view).expect(403);
        alice.delete(view).expect(204);

        eventually(() -> assertThat(namesOf(trail(alice, "resource", url(view))))
                .containsSubsequence(
                        "view-binding-deleted",
                        "request-denied",
                        "resource-read",
                        "acr-updated",
                        "view-binding-created")
                .containsOnlyOnce("resource-read", "resource-created", "resource-deleted"));
        JsonNode all = trail(alice, "resource", url(folder));
        assertThat(all.toString()).contains(url(folder + "source")).doesNotContain("hidden-1", "example.org");
        assertThat(trail(bob, "resource", url(folder)).get("items")).isEmpty();
        assertThat(trail(admin, "resource", url(folder)).get("items")).isEmpty();
        assertThat(namesOf(trail(alice, "resource", url(folder), "agent", carol.webId())))
                .containsExactly("request-denied");
    }

    @Test
    void aReadNamesItsGrantAndThePurpose() {
        String view = boundContact() + "view";
        ObjectNode draft = Consenting.grant(bob.webId(), url(view));
        Consenting.consentOf(draft).putArray("forPurpose").add("https://purposes.example/loan");
        JsonNode grant = Consenting.issue(alice, draft);
        Consenting.holding(bob, grant).get(view).expect(200);
        Consenting.revoke(alice, grant).expect(204);

        eventually(() -> assertThat(namesOf(trail(alice, "resource", url(view))))
                .containsSubsequence("access-grant-revoked", "resource-read", "access-grant-created"));
        JsonNode read =
                trail(alice, "resource", url(view), "name", "resource-read").at("/items/0");
        assertThat(read.at("/actor/0/id").asText()).isEqualTo(bob.webId());
        assertThat(read.at("/object/0/type/0").asText()).isEqualTo("View");
        assertThat(read.at("/instrument/0/id")).isEqualTo(grant.get("id"));
        assertThat(read.at("/instrument/0/purpose/0").asText()).isEqualTo("https://purposes.example/loan");
        assertThat(read.get("id").asText()).startsWith("urn:uuid:");
    }

    @Test
    void everyReadOfABurstIsAnEventAndPagesMissNone() throws Exception {
        String view = boundContact() + "view";
        share(view, bob, "acl:Read");
        together(30, i -> bob.get(view).expect(200));
        eventually(() -> assertThat(trail(alice, "resource", url(view), "name", "resource-read")
                        .get("items"))
                .hasSize(30));

        List<String> ids = new ArrayList<>();
        JsonNode page = trail(alice, "resource", url(view), "name", "resource-read", "pageSize", "7");
        while (true) {
            page.get("items").forEach(event -> ids.add(event.get("id").asText()));
            if (!page.get("hasMore").asBoolean()) {
                break;
            }
            page = trail(
                    alice,
                    "resource",
                    url(view),
                    "name",
                    "resource-read",
                    "pageSize",
                    "7",
                    "cursor",
                    page.get("nextCursor").asText());
        }
        assertThat(ids).hasSize(30).doesNotHaveDuplicates().isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void aChangesEventIsThereWithItsReplyAndARefusedChangeLeavesNone() {
        String path = fresh() + "a";
        alice.putJson(path, "1").expect(201);
        String created =
                trail(alice, "resource", url(path)).at("/items/0/published").asText();
        alice.putJson(path, "2", "If-None-Match", "*").expect(412);

        assertThat(namesOf(trail(alice, "resource", url(path), "from", created)))
                .containsExactly("resource-created");
        assertThat(namesOf(trail(alice, "resource", url(path), "to", created))).isEmpty();
    }

    @Test
    void theRegistrysEventsGoToWhoeverChangedIt() {
        String definition = contactDefinition();
        alice.delete(definition).expect(204);

        for (String name : List.of("view-definition-created", "view-definition-deleted")) {
            assertThat(trail(alice, "name", name).at("/items/0/object/0/id").asText())
                    .isEqualTo(definition);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name=birthday",
                "from=yesterday",
                "resource=https://other.example/a",
                "pageSize=0",
                "cursor=x",
                "agnet=x"
            })
    void aBadParameterIsNamed(String query) {
        assertThat(alice.get("/audit?" + query).expect(400).text()).contains(query.split("=")[0]);
        anonymous.get("/audit?" + query).expect(401);
    }

    private static JsonNode trail(Client caller, String... parameters) {
        StringJoiner query = new StringJoiner("&", "/audit?", "");
        for (int i = 0; i < parameters.length; i += 2) {
            query.add(parameters[i] + "=" + URLEncoder.encode(parameters[i + 1], UTF_8));
        }
        return caller.get(query.toString()).expect(200).json();
    }

    private static List<String> namesOf(JsonNode page) {
        List<String> names = new ArrayList<>();
        page.get("items").forEach(event -> names.add(event.get("name").asText()));
        return names;
    }
}
