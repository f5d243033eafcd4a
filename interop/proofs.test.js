import assert from "node:assert/strict";
import { test } from "node:test";
import { Ed25519Signature2020 } from "@digitalbazaar/ed25519-signature-2020";
import { verifyCredential } from "@digitalbazaar/vc";
import { base, create, logIn } from "./fixtures/podlens.js";

// The package bundles the published contexts, and does not export them.
const bundle = await import(new URL("parser/contexts/index.mjs", import.meta.resolve("@inrupt/solid-client-vc")));
const contexts = { ...bundle.default, ...bundle.cachedContexts };
const [alice, bob, admin] = await Promise.all([logIn("alice"), logIn("bob"), logIn("admin")]);

async function documentLoader(url) {
  assert.ok(url in contexts || url.startsWith(base), `${url} is neither bundled nor the server's`);
  const document = contexts[url] ?? (await (await fetch(url, { headers: { Accept: "application/ld+json" } })).json());
  return { contextUrl: null, documentUrl: url, document };
}

// Checks the proof alone. The verifier wants to be told of the status, which other tests cover.
function verify(credential) {
  const checkStatus = async () => ({ verified: true });
  return verifyCredential({ credential, suite: new Ed25519Signature2020(), documentLoader, checkStatus });
}

async function assertVerifies(credential) {
  const { verified, error } = await verify(credential);
  assert.ok(verified, error?.errors?.[0] ?? error);
}

function issue(key, consent) {
  const common = {
    mode: ["Read", "http://www.w3.org/ns/auth/acl#Append"],
    forPersonalData: [`${base}/alice/a`, `${base}/alice/caf%C3%A9/`],
    forPurpose: ["https://purpose.example/tax"],
    inherit: false,
    "https://app.example/text": 'é "😀"\n\t\\',
    "https://app.example/whole": 42,
    "https://app.example/fraction": 0.1,
    "https://app.example/flag": true,
  };
  const credentialSubject = { inbox: `${base}/alice/inbox/`, [key]: { ...common, ...consent } };
  return create(alice, `${base}/issue`, { credential: { credentialSubject } });
}

const request = await issue("hasConsent", { hasStatus: "ConsentStatusRequested", isConsentForDataSubject: bob.webId });
const answer = (hasStatus) => issue("providedConsent", { hasStatus, isProvidedTo: bob.webId, request: request.id });
const credentials = {
  request,
  grant: await answer("ConsentStatusExplicitlyGiven"),
  denial: await answer("ConsentStatusDenied"),
};

function* leavesOf(value, path = []) {
  if (typeof value !== "object") {
    yield path;
    return;
  }
  for (const key of Object.keys(value).filter((name) => name !== "@context")) {
    yield* leavesOf(value[key], [...path, key]);
  }
}

// Keeps the value well formed, so that it is the signature that fails.
function changed(value) {
  if (typeof value !== "string") {
    return typeof value === "number" ? value + 1 : !value;
  }
  return /^\d{4}-/.test(value) ? new Date(Date.parse(value) - 1000).toISOString() : `${value}1`;
}

for (const [name, credential] of Object.entries(credentials)) {
  test(`an independent verifier accepts a ${name}, and none with a changed field`, async () => {
    await assertVerifies(credential);

    const leaves = [...leavesOf(credential)];
    assert.ok(leaves.length > 25);
    for (const path of leaves) {
      const copy = structuredClone(credential);
      const holder = path.slice(0, -1).reduce((node, key) => node[key], copy);
      holder[path.at(-1)] = changed(holder[path.at(-1)]);
      assert.equal((await verify(copy)).verified, false, path.join("."));
    }
  });
}

test("it accepts the revocation list", async () => {
  await assertVerifies(await (await fetch(request.credentialStatus.revocationListCredential)).json());
});

test("it accepts old and new credentials after a rotation", async () => {
  await create(admin, `${base}/keys`, {});
  const young = await answer("ConsentStatusExplicitlyGiven");

  assert.notEqual(young.proof.verificationMethod, request.proof.verificationMethod);
  await assertVerifies(young);
  await assertVerifies(request);
});
