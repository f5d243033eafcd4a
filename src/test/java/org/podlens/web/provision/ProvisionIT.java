package org.podlens.web.provision;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.podlens.harness.Reply;
import org.podlens.web.views.ViewsSuite;

class ProvisionIT extends ViewsSuite {

    @Test
    void anAgentGetsANamedPodThatIsTheirsAlone() {
        String name = "p-" + UUID.randomUUID();
        Reply reply = bob.postJson("/provision", "{\"name\": \"" + name + "\"}").expect(201);
        String pod = url("/" + name + "/");

        assertThat(reply.json().get("storage").asText()).isEqualTo(pod).isEqualTo(reply.header("Location"));
        bob.putJson(pod + "note", "1").expect(201);
        alice.get(pod + "note").expect(403);
        assertThat(bob.get("/list").expect(200).text()).contains("\"/bob/\"", "\"/" + name + "/\"");
        alice.postJson("/provision", "{\"name\": \"" + name + "\"}").expect(409);
        anonymous.send("POST", "/provision", new byte[0]).expect(401);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"views\"", "\"Upper\"", "\"a/b\"", "\"\"", "\"-a\"", "\"..\"", "7"})
    void aNameThatIsMalformedOrReservedIsRefused(String name) {
        assertThat(violationsOf(bob.postJson("/provision", "{\"name\": " + name + "}")))
                .singleElement()
                .asString()
                .startsWith("body name");
    }

    @Test
    void requestsThatRaceCannotPassTheLimit() throws Exception {
        assertThat(together(
                        12, i -> admin.send("POST", "/provision", new byte[0]).status()))
                .isSubsetOf(201, 409)
                .contains(409);
        assertThat(admin.get("/list").json()).hasSize(10);
        assertThat(admin.send("POST", "/provision", new byte[0]).text()).contains("max-pods-per-owner");
    }
}
