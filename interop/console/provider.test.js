// Signs in at a certified OpenID provider, as an organisation would have one.
import assert from "node:assert/strict";
import { generateKeyPairSync, randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { after, test } from "node:test";
import Provider from "oidc-provider";
import { follow, newPage, press, sees } from "../fixtures/browser.js";
import { base } from "../fixtures/podlens.js";

const issuer = process.env.PROVIDER_URL;
assert.ok(issuer, "Set PROVIDER_URL to a free loopback address that the demo has among its further issuers");
const webId = `${issuer}/staff/${randomUUID()}#me`;

const provider = new Provider(issuer, {
  clients: [
    {
      client_id: "podlens-console",
      token_endpoint_auth_method: "none",
      grant_types: ["authorization_code", "refresh_token"],
      redirect_uris: [`${base}/console/`],
    },
  ],
  jwks: { keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })] },
  features: { devInteractions: { enabled: false }, rpInitiatedLogout: { enabled: false } },
  findAccount: (context, sub) => ({ accountId: sub, claims: () => ({ sub }) }),
  clientBasedCORS: () => true,
  issueRefreshToken: () => true,
  // So short that the console renews it before each call.
  ttl: { IdToken: 25 },
});
const grantTypes = [];
provider.on("grant.success", (context) => grantTypes.push(context.oidc.params.grant_type));

const answer = provider.callback();
const server = createServer(async (request, response) => {
  if (!request.url.startsWith("/interaction/")) {
    return answer(request, response);
  }
  const grant = new provider.Grant({ accountId: webId, clientId: "podlens-console" });
  grant.addOIDCScope("openid");
  await provider.interactionFinished(request, response, {
    login: { accountId: webId },
    consent: { grantId: await grant.save() },
  });
}).listen(Number(new URL(issuer).port), "127.0.0.1");
await once(server, "listening");
after(() => server.close().closeAllConnections());

test("someone new signs in, gets a pod, and stays signed in by refresh tokens", async () => {
  const page = await newPage();
  await page.goto(`${base}/console/`);
  await press(page, /^Sign in with/);
  await press(page, "Create my pod");
  await sees(page, "Your pod, /");
  await follow(page, "Sharing");
  await sees(page, "You have no views yet");
  assert.deepEqual([...new Set(grantTypes)], ["authorization_code", "refresh_token"]);
});

test("an answer to a sign-in that this tab did not start is refused", async () => {
  const page = await newPage();
  await page.goto(`${base}/console/?code=stolen&state=other`);
  await sees(page, "This sign-in was not started in this tab");
  assert.equal(page.url(), `${base}/console/`);
});
