package org.podlens.web.console;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.podlens.harness.Reply;
import org.podlens.harness.ServerSuite;

class ConsoleIT extends ServerSuite {
    private static final String FORM = "application/x-www-form-urlencoded";
    // The example of RFC 7636, appendix B.
    private static final String VERIFIER = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
    private static final String CHALLENGE = "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";

    @Test
    void thePageRunsScriptsFromItsOwnFolderAlone() {
        Reply page = anonymous.get("/console/").expect(200);

        assertThat(page.header("Content-Security-Policy"))
                .contains("default-src 'none'", "script-src " + url("/console/") + ";", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
        anonymous.get("/console/", "If-None-Match", page.header("ETag")).expect(304);
        assertThat(anonymous
                        .get("/console/vendor/lit-html/lit-html.js")
                        .expect(200)
                        .header("Content-Type"))
                .startsWith("text/javascript");
    }

    @Test
    void aBrowserIsSentToTheConsoleAndAVerifierIsNot() {
        assertThat(anonymous
                        .get("/", "Accept", "text/html,*/*;q=0.8")
                        .expect(302)
                        .header("Location"))
                .isEqualTo(url("/console/"));
        assertThat(anonymous.get("/console").expect(302).header("Location")).isEqualTo(url("/console/"));
        anonymous.get("/", "Accept", "*/*").expect(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"none.js", "styles", "styles/", "vendor/lit-html/package.json", "%2e%2e/WEB-INF/web.xml"})
    void nothingElseIsServed(String name) {
        assertThat(anonymous.raw("GET", "/console/" + name).status()).isBetween(400, 404);
    }

    @Test
    void aCodeIsGoodOnceAndOnlyWithItsVerifier() {
        String code = signIn();
        String token =
                redeem(code, VERIFIER).expect(200).json().path("access_token").asText();

        assertThat(anonymous.withToken(token).get("/me").json().path("webId").asText())
                .isEqualTo(bob.webId());
        assertThat(redeem(code, VERIFIER).expect(400).text()).contains("invalid_grant");
        assertThat(redeem(signIn(), CHALLENGE).expect(400).text()).contains("invalid_grant");
    }

    @ParameterizedTest
    @CsvSource({"/console/,/alice/", "=S256,=plain", "=code&,=token&", "=podlens-console,=other", "&code_challenge=,&x="
    })
    void anyOtherSignInIsRefusedWithNoRedirect(String usual, String other) {
        String address = authorization().replace(usual, other);

        anonymous.get(address).expect(400);
        assertThat(anonymous.post(address, FORM, "account=bob").expect(400).header("Location"))
                .isNull();
    }

    private static String authorization() {
        return "/idp/authorize?response_type=code&client_id=podlens-console&state=a%26b&code_challenge_method=S256"
                + "&code_challenge=" + CHALLENGE + "&redirect_uri=" + url("/console/");
    }

    private static String signIn() {
        String back =
                anonymous.post(authorization(), FORM, "account=bob").expect(303).header("Location");
        assertThat(back).startsWith(url("/console/?code=")).endsWith("&state=a%26b");
        return back.replaceFirst(".*code=([^&]*).*", "$1");
    }

    private static Reply redeem(String code, String verifier) {
        return anonymous.post(
                "/idp/token",
                FORM,
                "grant_type=authorization_code&client_id=podlens-console&redirect_uri=" + url("/console/") + "&code="
                        + code + "&code_verifier=" + verifier);
    }
}
