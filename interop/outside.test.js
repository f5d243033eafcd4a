import assert from "node:assert/strict";
import { after, test } from "node:test";
import * as solid from "@inrupt/solid-client";
import { register, startCommunityServer } from "./fixtures/community-server.js";
import { base, bindView, create, failsWith, logIn, logInWith, readJson, writeJson } from "./fixtures/podlens.js";

const community = await startCommunityServer();
after(community.stop);
const visitor = async (name, tokenType = "DPoP") => logInWith({ ...(await register(community.url, name)), tokenType });

test("a WebID from a Community Solid Server reads a view that is shared with it", async () => {
  const [alice, guest] = await Promise.all([logIn("alice"), visitor("guest")]);
  const { source, view, shown } = await bindView(alice);
  assert.ok(guest.webId.startsWith(community.url));
  await failsWith(403, readJson(guest, view));

  await solid.universalAccess.setAgentAccess(view, guest.webId, { read: true }, alice);
  assert.deepEqual(await readJson(guest, view), shown);
  await failsWith(403, readJson(guest, source));
});

for (const tokenType of ["DPoP", "Bearer"]) {
  test(`such a WebID gets a pod and uses it, with a ${tokenType} token`, async () => {
    const owner = await visitor(`owner-${tokenType.toLowerCase()}`, tokenType);
    const { storage } = await create(owner, `${base}/provision`, {});

    await writeJson(owner, `${storage}note.json`, { kept: true });
    assert.deepEqual(await readJson(owner, `${storage}note.json`), { kept: true });
    await failsWith(403, readJson(await logIn("alice"), `${storage}note.json`));
  });
}
