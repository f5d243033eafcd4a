import assert from "node:assert/strict";
import { test } from "node:test";
import { getEffectiveAccess, getResourceInfo, universalAccess } from "@inrupt/solid-client";
import { bindView, failsWith, logIn, readJson, writeJson } from "./fixtures/podlens.js";

const [alice, bob, carol] = await Promise.all([logIn("alice"), logIn("bob"), logIn("carol")]);
const READ = { read: true, append: false, write: false };
const NO_CONTROL = { controlRead: false, controlWrite: false };

test("a shared view is read without its source, until it is withdrawn", async () => {
  const { source, view, shown } = await bindView(alice);
  await failsWith(403, readJson(bob, view));

  const given = await universalAccess.setAgentAccess(view, bob.webId, { read: true }, alice);
  assert.deepEqual(given, { ...READ, ...NO_CONTROL });
  assert.deepEqual(await readJson(bob, view), shown);
  await failsWith(403, readJson(bob, source));
  await failsWith(403, readJson(carol, view));

  await writeJson(alice, source, { iban: "XX00 1234", currency: "CHF" });
  assert.deepEqual(await readJson(bob, view), { currency: "CHF" });

  await universalAccess.setAgentAccess(view, bob.webId, { read: false }, alice);
  await failsWith(403, readJson(bob, view));
});

test("access to a source gives none to its view", async () => {
  const { source, view } = await bindView(alice);
  await universalAccess.setAgentAccess(source, bob.webId, { read: true }, alice);

  assert.equal((await readJson(bob, source)).iban, "XX00 1234");
  await failsWith(403, readJson(bob, view));
});

test("a public view needs no login, until it is withdrawn", async () => {
  const { source, view, shown } = await bindView(alice);
  await universalAccess.setPublicAccess(view, { read: true }, alice);

  assert.deepEqual(await universalAccess.getPublicAccess(view, alice), { ...READ, ...NO_CONTROL });
  assert.deepEqual(await readJson(undefined, view), shown);
  await failsWith(401, readJson(undefined, source));

  await universalAccess.setPublicAccess(view, { read: false }, alice);
  await failsWith(401, readJson(undefined, view));
});

test("each reader is told what they may do", async () => {
  const { source } = await bindView(alice);
  await universalAccess.setAgentAccess(source, bob.webId, { read: true }, alice);
  const accessOf = async (user) => getEffectiveAccess(await getResourceInfo(source, user)).user;

  assert.deepEqual(await accessOf(alice), { read: true, append: true, write: true });
  assert.deepEqual(await accessOf(bob), READ);
  await failsWith(403, writeJson(bob, source, {}));
});
