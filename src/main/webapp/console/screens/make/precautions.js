/** @import { Binding } from "../../api/views.js" */
import { audienceOf } from "../../api/audience.js";
import { hasStatus, send } from "../../api/http.js";
import { membersOf } from "../../api/storage.js";
import { roleOf } from "../../api/views.js";
import { isFolder } from "../../model/places.js";
import { pathOf, shortName } from "../../ui/format.js";
import { confirmed } from "../../ui/page.js";

/**
 * Asked before a definition is registered, so that a binding that must fail leaves none behind.
 * @type {(destination: string, bindings: Binding[]) => Promise<void>}
 */
export async function requireFree(destination, bindings) {
  const occupied = isFolder(destination)
    ? membersOf(destination).then((members) => members.length > 0)
    : send(destination, { method: "HEAD" });
  const taken = await occupied.catch((error) => (hasStatus(error, 404) ? false : Promise.reject(error)));
  if (taken || roleOf(bindings, destination).view) {
    throw new Error(`There is something at ${pathOf(destination)} already. Choose another place.`);
  }
}

/** @type {(destination: string) => Promise<boolean>} */
export async function audienceAccepted(destination) {
  const names = (await audienceOf(destination)).map(shortName).join(", ");
  const text = `A policy or a grant covers ${pathOf(destination)} already. It opens this view to: ${names}.`;
  return !names || confirmed("Others can read it at once", text, "Create anyway");
}

/**
 * Some documents have account numbers, dates or addresses as their keys, and the registry is open to all.
 * @type {(schema: string) => Promise<boolean>}
 */
export async function keysAccepted(schema) {
  const key = /"[^"\n]*(?:\d{4}|@)[^"\n]*"|\b\w*\d{4}\w*(?=[:(])/.exec(schema)?.[0];
  const text = `The definition names the field ${key}. Everyone who is signed in can read that name in the registry.`;
  return !key || confirmed("A field's name looks like data", text, "Continue");
}
