package org.podlens.web.grants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.podlens.harness.Consenting.ID_TOKEN;
import static org.podlens.harness.Consenting.PRESENTATION;
import static org.podlens.harness.Consenting.claim;
import static org.podlens.harness.Consenting.consentOf;
import static org.podlens.harness.Consenting.denial;
import static org.podlens.harness.Consenting.exchange;
import static org.podlens.harness.Consenting.grant;
import static org.podlens.harness.Consenting.holding;
import static org.podlens.harness.Consenting.issue;
import static org.podlens.harness.Consenting.request;
import static org.podlens.harness.Consenting.revoke;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.podlens.harness.Client;
import org.podlens.web.access.SharingSuite;

class GrantUseIT extends SharingSuite {

    @Test
    void aGrantOpensItsViewAloneUntilItIsRevoked() {
        String folder = boundContact();
        ObjectNode grant = issue(alice, grant(bob.webId(), url(folder + "view")));
        bob.get(folder + "view").expect(403);

        Client holder = holding(bob, grant);
        assertThat(holder.get(folder + "view").expect(200).text()).isEqualTo(CONTACT_VIEW);
        List.of(folder + "source", folder, "/acr" + folder + "view")
                .forEach(path -> holder.get(path).expect(403));
        holder.delete(folder + "view").expect(403);
        holder.get("/query").expect(200);

        revoke(alice, grant).expect(204);
        holder.get(folder + "view").expect(401);
        assertThat(exchange(bob, grant).expect(400).json().get("error").asText())
                .isEqualTo("invalid_grant");
    }

    @Test
    void aRevokedTokenIsRefusedEvenWhereItsHolderNeedsNoGrant() {
        String own = fresh("bob") + "note";
        bob.putJson(own, "1").expect(201);
        ObjectNode grant = issue(alice, grant(bob.webId(), url(fresh())));
        Client holder = holding(bob, grant);
        holder.get(own).expect(200);

        revoke(alice, grant).expect(204);

        for (String path : List.of(own, own + "-missing", "/bob/", "/bob//", "/nobody/a", "/health/live")) {
            assertThat(holder.get(path).expect(401).header("WWW-Authenticate")).contains("invalid_token");
        }
        holder.head(own).expect(401);
    }

    @Test
    void aTokenEndsWithItsGrant() {
        String view = boundContact() + "view";
        ObjectNode draft = grant(bob.webId(), url(view));
        Instant end = Instant.now().plusSeconds(4);
        Client holder = holding(bob, issue(alice, draft.put("expirationDate", end.toString())));

        eventually(() -> {
            boolean over = Instant.now().isAfter(end);
            int status = holder.get(view).status();
            if (over && status != 401) {
                throw new IllegalStateException("An expired grant gave " + status);
            }
            assertThat(status).isEqualTo(401);
        });
    }

    @Test
    void aGrantOnAViewContainerGivesNothingOfTheSources() {
        String folder = fresh();
        alice.putJson(folder + "in/deep/a", CONTACT).expect(201);
        bind(contactDefinition(), folder + "in/", folder + "out/").expect(201);
        ObjectNode draft = grant(bob.webId(), url(folder + "out/"));
        Client inheriting = holding(bob, issue(alice, draft));
        consentOf(draft).put("inherit", false);
        Client bare = holding(bob, issue(alice, draft));

        assertThat(inheriting.get(folder + "out/deep/a").expect(200).text()).isEqualTo(CONTACT_VIEW);
        inheriting.get(folder + "in/deep/a").expect(403);
        bare.get(folder + "out/").expect(200);
        bare.get(folder + "out/deep/a").expect(403);
    }

    @Test
    void aChangedForeignExpiredOrFutureCredentialOpensNothing() {
        String folder = boundContact();
        ObjectNode draft = grant(bob.webId(), url(folder + "view"));
        ObjectNode changed = issue(alice, draft);
        consentOf(changed).putArray("forPersonalData").add(url(folder + "source"));

        for (ObjectNode useless : List.of(
                changed,
                issue(alice, draft).put("id", "https://elsewhere.example/vc/1"),
                issue(
                        alice,
                        draft.deepCopy()
                                .put("issuanceDate", "2020-01-01T00:00:00Z")
                                .put("expirationDate", "2020-02-01T00:00:00Z")),
                issue(
                        alice,
                        draft.deepCopy()
                                .put(
                                        "issuanceDate",
                                        Instant.now().plusSeconds(3600).toString())))) {
            exchange(bob, useless).expect(400);
            assertThat(anonymous
                            .postJson("/verify", "{\"verifiableCredential\":" + useless + "}")
                            .expect(200)
                            .json()
                            .get("errors"))
                    .hasSize(1);
        }
        exchange(carol, issue(alice, draft)).expect(400);
        exchange(bob, issue(alice, denial(bob.webId(), url(folder + "view")))).expect(400);
        exchange(bob, issue(alice, request(bob.webId(), url(folder + "view")))).expect(400);
    }

    @Test
    void aGrantHoldsOnlyWhileItsGrantorControlsTheResource() {
        String view = boundContact() + "view";
        Client holder = holding(bob, issue(carol, grant(bob.webId(), url(view))));
        holder.get(view).expect(403);

        share(view, carol, "acl:Read");
        holder.get(view).expect(403);
        share(view, carol, "acl:Read, acl:Control");
        holder.get(view).expect(200);
        setPolicies(view);
        holder.get(view).expect(403);
    }

    @Test
    void aDenyingPolicyBeatsAGrant() {
        String view = boundContact() + "view";
        Client holder = holding(bob, issue(alice, grant(bob.webId(), url(view))));
        setPolicies(view, rule("accessControl", "acp:deny acl:Read", agent(bob)));

        holder.get(view).expect(403);
    }

    @Test
    void aGrantToWriteCreatesTheResourceThatItNames() {
        String folder = fresh();
        ObjectNode draft = grant(bob.webId(), url(folder + "note"));
        consentOf(draft).putArray("mode").add("Write");
        Client holder = holding(bob, issue(alice, draft));

        holder.putJson(folder + "note", "1").expect(201);
        holder.get(folder + "note").expect(403);
        holder.putJson(folder + "other", "1").expect(403);
    }

    @Test
    void theTokenEndpointNamesWhatIsMissing() {
        assertThat(claim(anonymous, "made-up", ID_TOKEN, bob.token(), "")
                        .expect(400)
                        .text())
                .contains("ticket");
        String ticket =
                anonymous.get("/query").header("WWW-Authenticate").replaceFirst(".*?ticket=\"([^\"]+)\".*", "$1");
        assertThat(claim(anonymous, ticket, PRESENTATION, "e30", "").expect(403).text())
                .contains("need_info");
        assertThat(claim(bob, ticket, PRESENTATION, "***", "").expect(400).text())
                .contains("base64");
        anonymous.withToken(ticket).get("/query").expect(401);
    }
}
