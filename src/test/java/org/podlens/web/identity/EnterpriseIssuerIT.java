package org.podlens.web.identity;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.podlens.harness.Client;
import org.podlens.harness.Instance;
import org.podlens.identity.Signer;

class EnterpriseIssuerIT {

    private static final String ISSUER = "https://login.example";

    @Test
    void outsideTheDemoOnlyTheConfiguredIssuerCounts() {
        Signer key = Signer.rsa(2048);
        try (Instance server = Instance.serve()
                .env("MP_JWT_VERIFY_ISSUER", ISSUER)
                .env("MP_JWT_VERIFY_PUBLICKEY", key.publicJson())
                .start()) {
            Client client = server.anonymous();
            Signer.Draft token = key.token(ISSUER, ISSUER + "/7#me", Instant.now());
            client.get("/views/registry", "Authorization", "Bearer " + token.sign())
                    .expect(200);

            String asDemo = token.claim("iss", server.baseUrl() + "/idp").sign();
            assertThat(client.get("/views/registry", "Authorization", "Bearer " + asDemo)
                            .expect(401)
                            .text())
                    .contains("not trusted");
            client.get("/idp/.well-known/openid-configuration").expect(404);
            client.get("/idp/token").expect(404);
            client.post("/idp/token", "application/x-www-form-urlencoded", "grant_type=client_credentials")
                    .expect(404);
        }
    }
}
