package org.podlens.web.views;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;
import org.podlens.harness.Reply;

class WorkflowsIT extends ViewsSuite {

    private static final String LEDGER_SCHEMA = """
            scalar DateTime
            type Query { transactions(provider: String): [Transaction] }
            type Transaction { date: DateTime, amount: Float, provider: String, accountNumber: String }""";

    private static String month(String provider, String amount) {
        return """
                {"transactions": [{"date": "2026-01-07T09:00:00.000Z", "amount": %s, "provider": "%s",
                  "accountNumber": "0000-1111"}]}""".formatted(amount, provider);
    }

    @Test
    void anOwnerPreviewsBindsUpdatesAndUnbindsAContactView() {
        String source = fresh() + "private/profile.json";
        String view = fresh() + "shared/contact-view";
        alice.putJson(source, CONTACT).expect(201);
        String definition = contactDefinition();

        ObjectNode request = binding(definition, source, view);
        Reply preview = alice.postJson(
                "/views/bindings/preview",
                request.deepCopy().without("destinationResource").toString());
        assertThat(preview.expect(200).text()).isEqualTo(CONTACT_VIEW);
        alice.get(view).expect(404);

        Reply bound = bind(request).expect(201);
        assertThat(bound.header("Location")).isEqualTo(url(view));
        assertThat(bound.json())
                .isEqualTo(request.deepCopy().put("id", url(view)).put("viewResource", url(view)));
        Reply read = alice.get(view).expect(200);
        assertThat(read.text()).isEqualTo(CONTACT_VIEW);
        assertThat(read.header("Content-Type")).isEqualTo("application/json");

        alice.putJson(source, CONTACT.replace("a@", "b@")).expect(204);
        assertThat(alice.get(view).text()).isEqualTo(CONTACT_VIEW.replace("a@", "b@"));

        alice.delete(view).expect(204);
        alice.get(view).expect(404);
        alice.delete(source).expect(204);
    }

    @Test
    void aBoundContainerFollowsItsMembersAsTheyComeAndGo() {
        String source = fresh();
        String views = fresh();
        alice.put(source, "text/turtle", "").expect(201);
        alice.putJson(source + "01.json", month("Bakery", "4.50")).expect(201);
        alice.putJson(source + "archive/12.json", month("Garage", "310.0")).expect(201);
        Reply bound = bind(define(LEDGER_SCHEMA, "{ transactions { date amount provider } }"), source, views)
                .expect(201);
        assertThat(bound.json().get("type").asText()).isEqualTo("VIEW_CONTAINER");
        assertThat(bound.header("Location")).isEqualTo(url(views));

        eventually(() -> assertThat(membersOf(views)).containsExactly("01.json", "archive/"));
        assertThat(membersOf(views + "archive/")).containsExactly("12.json");
        assertThat(alice.get(views + "01.json").text())
                .isEqualTo(
                        "{\"transactions\":[{\"date\":\"2026-01-07T09:00:00.000Z\",\"amount\":4.50,\"provider\":\"Bakery\"}]}");

        alice.putJson(source + "02.json", month("Cinema", "12")).expect(201);
        assertThat(alice.get(views + "02.json").expect(200).text())
                .contains("Cinema")
                .doesNotContain("0000-1111");

        alice.delete(source + "01.json").expect(204);
        alice.get(views + "01.json").expect(404);
        alice.delete(source + "archive/12.json").expect(204);
        eventually(() -> assertThat(membersOf(views)).containsExactly("02.json"));

        alice.delete(views).expect(204);
        alice.get(views).expect(404);
        alice.get(views + "02.json").expect(404);
    }

    @Test
    void onlySourcesWithMatchingDataGetAViewAndTheOwnerCanSeeWhyTheOthersDidNot() {
        String source = fresh();
        String views = fresh();
        alice.putJson(source + "a.json", month("Bakery", "1"));
        alice.putJson(source + "b/other.json", month("Garage", "2"));
        alice.putJson(source + "c.json", month("Bakery", "{\"secret\": 3}"));
        alice.putJson(source + "d.json", "{\"transactions\": [secret");
        alice.put(source + "e.txt", "text/plain", "notes");
        bind(define(LEDGER_SCHEMA, "{ transactions(provider: \"Bakery\") { amount } }"), source, views)
                .expect(201);

        eventually(() ->
                assertThat(statusOf(views).get("status")).hasToString("{\"made\":1,\"pending\":0,\"skipped\":4}"));
        assertThat(membersOf(views)).containsExactly("a.json");
        Reply skipped =
                alice.get(statusOf(views).get("skippedSources").asText()).expect(200);
        assertThat(skipped.json().findValuesAsText("reason"))
                .containsExactly("EMPTY", "MISMATCH", "MALFORMED", "NOT_JSON");
        assertThat(skipped.json().at("/skipped/0/sourceResource").asText()).isEqualTo(url(source + "b/other.json"));
        assertThat(skipped.text()).doesNotContain("secret");
        bob.get(statusOf(views).get("skippedSources").asText()).expect(403);
    }

    @Test
    void theDemoStartsWithALiveView() {
        assertThat(alice.get("/alice/samples/account.json").expect(200).text()).contains("iban");
        assertThat(alice.get("/alice/samples/shared/spending.json").expect(200).text())
                .contains("-62.40")
                .doesNotContain("iban", "salary", "4417");
    }
}
