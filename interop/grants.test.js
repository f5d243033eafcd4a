import assert from "node:assert/strict";
import { test } from "node:test";
import * as grants from "@inrupt/solid-client-access-grants";
import { base, bindView, fresh, logIn, writeJson } from "./fixtures/podlens.js";

const [alice, bob] = await Promise.all([logIn("alice", "Bearer"), logIn("bob")]);
const PURPOSE = "https://purpose.example/budgeting";
const as = (user) => ({ fetch: user.fetch, returnLegacyJsonld: false });
const service = (user) => ({ fetch: user.fetch, queryEndpoint: new URL(`${base}/query`) });

function ask(resource, more = {}) {
  const wish = { access: { read: true }, resources: [resource], resourceOwner: alice.webId, purpose: [PURPOSE] };
  return grants.issueAccessRequest({ ...wish, ...more }, as(bob));
}

async function found(user, type, status, resource) {
  const { items } = await grants.query({ type, status, resource: new URL(resource) }, service(user));
  return items.map((item) => item.id);
}

async function read(url, grant) {
  return JSON.parse(await (await grants.getFile(url, grant, bob)).text());
}

test("a request is found, approved, used for the view alone, and revoked", async () => {
  const { source, view, shown } = await bindView(alice);
  const request = await ask(view);
  assert.deepEqual(await found(alice, "SolidAccessRequest", "Pending", view), [request.id]);

  const grant = await grants.approveAccessRequest(request.id, undefined, as(alice));
  assert.deepEqual(await found(alice, "SolidAccessRequest", "Pending", view), []);
  assert.deepEqual(await found(bob, "SolidAccessRequest", "Granted", view), [request.id]);
  assert.deepEqual(grants.getPurposes(await grants.getAccessGrant(grant.id, as(bob))), [PURPOSE]);
  assert.deepEqual((await grants.isValidAccessGrant(grant, bob)).errors, []);
  assert.deepEqual(await read(view, grant), shown);
  await assert.rejects(read(source, grant), /403/);
  const all = await grants.getAccessGrantAll({ resource: view }, as(bob));
  assert.deepEqual(
    all.map((each) => each.id),
    [grant.id],
  );

  const held = await grants.fetchWithVc(view, grant, bob);
  assert.equal((await held(view)).status, 200);
  await grants.revokeAccessGrant(grant, alice);
  assert.equal((await held(view)).status, 401);
  await assert.rejects(read(view, grant));
  assert.deepEqual(await found(bob, "SolidAccessGrant", "Revoked", view), [grant.id]);
  assert.equal((await grants.isValidAccessGrant(grant, bob)).errors.length, 1);
});

test("a query goes through its pages", async () => {
  const { view } = await bindView(alice);
  const asked = [];
  for (let i = 0; i < 5; i++) {
    asked.unshift((await ask(view)).id);
  }

  const pages = [];
  const filter = { type: "SolidAccessRequest", resource: new URL(view), pageSize: 2 };
  for await (const page of grants.paginatedQuery(filter, service(alice))) {
    pages.push(page.items.map((item) => item.id));
  }
  assert.deepEqual(pages, [asked.slice(0, 2), asked.slice(2, 4), asked.slice(4)]);
});

test("a request is denied, and another is canceled", async () => {
  const { view } = await bindView(alice);
  const [denied, canceled] = [await ask(view), await ask(view)];
  const denial = await grants.denyAccessRequest(denied.id, as(alice));
  await grants.cancelAccessRequest(canceled.id, bob);

  assert.deepEqual(await found(bob, "SolidAccessRequest", "Denied", view), [denied.id]);
  assert.deepEqual(await found(bob, "SolidAccessDenial", "Denied", view), [denial.id]);
  assert.deepEqual(await found(alice, "SolidAccessRequest", "Canceled", view), [canceled.id]);
  await assert.rejects(read(view, denial));
});

for (const inherit of [true, false]) {
  test(`a container is granted with inherit ${inherit}`, async () => {
    const folder = fresh();
    await writeJson(alice, `${folder}member.json`, { a: 1 });
    const grant = await grants.approveAccessRequest(await ask(folder, { inherit }), undefined, as(alice));

    assert.ok(await grants.getSolidDataset(folder, grant, bob));
    if (inherit) {
      assert.deepEqual(await read(`${folder}member.json`, grant), { a: 1 });
    } else {
      await assert.rejects(read(`${folder}member.json`, grant), /403/);
    }
  });
}

test("custom fields and the expiry come back as they were sent", async () => {
  const { view } = await bindView(alice);
  const expirationDate = new Date(Date.now() + 60_123);
  const fields = { "https://app.example/case": "A-7", "https://app.example/urgent": true, "https://app.example/n": 3 };
  const customFields = new Set(Object.entries(fields).map(([key, value]) => ({ key: new URL(key), value })));
  const wish = { access: { read: true }, resources: [view], resourceOwner: alice.webId, expirationDate };
  const request = await grants.issueAccessRequest(wish, { ...as(bob), customFields });
  const grant = await grants.approveAccessRequest(request, undefined, as(alice));

  assert.deepEqual(grants.getCustomFields(grant), fields);
  assert.deepEqual(grants.getExpirationDate(grant), expirationDate);
});
