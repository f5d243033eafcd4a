import assert from "node:assert/strict";
import { describe, test } from "node:test";
import * as solid from "@inrupt/solid-client";
import { base, failsWith, fresh, logIn } from "./fixtures/podlens.js";

const NAME = "https://schema.org/name";
const named = (dataset, url, name) =>
  solid.setThing(dataset, solid.buildThing({ url }).addStringNoLocale(NAME, name).build());
const members = async (url, user) => solid.getContainedResourceUrlAll(await solid.getSolidDataset(url, user)).sort();

for (const tokenType of ["DPoP", "Bearer"]) {
  describe(`with a ${tokenType} token`, () => {
    test("a login leads to the WebID, and the WebID to the pod", async () => {
      const alice = await logIn("alice", tokenType);

      assert.equal(alice.webId, `${base}/alice/profile/card#me`);
      assert.deepEqual(await solid.getPodUrlAll(alice.webId, alice), [`${base}/alice/`]);
    });

    test("a dataset is created, patched and deleted", async () => {
      const alice = await logIn("alice", tokenType);
      const url = `${fresh()}note`;
      await solid.saveSolidDatasetAt(url, named(solid.createSolidDataset(), `${url}#it`, "first"), alice);
      await failsWith(412, solid.saveSolidDatasetAt(url, solid.createSolidDataset(), alice));

      const text = 'zwölf "Äpfel"\nand a line';
      await solid.saveSolidDatasetAt(url, named(await solid.getSolidDataset(url, alice), `${url}#it`, text), alice);
      const thing = solid.getThing(await solid.getSolidDataset(url, alice), `${url}#it`);
      assert.deepEqual(solid.getStringNoLocaleAll(thing, NAME), [text]);

      await solid.deleteSolidDataset(url, alice);
      await failsWith(404, solid.getSolidDataset(url, alice));
    });

    test("a container lists its members, and is deleted only when empty", async () => {
      const alice = await logIn("alice", tokenType);
      const folder = fresh();
      await solid.createContainerAt(folder, alice);
      await solid.createContainerInContainer(folder, { ...alice, slugSuggestion: "inner" });
      await solid.saveSolidDatasetInContainer(folder, solid.createSolidDataset(), { ...alice, slugSuggestion: "set" });
      assert.deepEqual(await members(folder, alice), [`${folder}inner/`, `${folder}set`]);

      await failsWith(409, solid.deleteContainer(folder, alice));
      await solid.deleteContainer(`${folder}inner/`, alice);
      await solid.deleteSolidDataset(`${folder}set`, alice);
      await solid.deleteContainer(folder, alice);
      await failsWith(404, members(folder, alice));
    });

    test("a file comes back byte for byte", async () => {
      const alice = await logIn("alice", tokenType);
      const folder = fresh();
      const bytes = Uint8Array.from({ length: 256 }, (_, index) => index);
      await solid.createContainerAt(folder, alice);
      const saved = await solid.saveFileInContainer(folder, new Blob(["old"]), { ...alice, slug: "data.bin" });
      const url = solid.getSourceUrl(saved);
      assert.equal(url, `${folder}data.bin`);

      await solid.overwriteFile(url, new Blob([bytes], { type: "image/png" }), alice);
      const file = await solid.getFile(url, alice);
      assert.deepEqual(new Uint8Array(await file.arrayBuffer()), bytes);
      assert.equal(solid.getContentType(file), "image/png");

      await solid.deleteFile(url, alice);
      assert.deepEqual(await members(folder, alice), []);
    });
  });
}

test("a pod names its owner", async () => {
  const alice = await logIn("alice");

  assert.equal(solid.getPodOwner(await solid.getResourceInfo(`${base}/alice/`, alice)), alice.webId);
});

test("the well-known document says where to get a pod", async () => {
  const [server] = solid.getThingAll(await solid.getWellKnownSolid(`${base}/alice/`), { acceptBlankNodes: true });

  assert.equal(solid.getUrl(server, "http://www.w3.org/ns/solid/terms#provision"), `${base}/provision`);
});
