import { myGrants, namesPartOf } from "../../api/audience.js";
import { revoke } from "../../api/credentials.js";
import { remove } from "../../api/storage.js";
import { nameOf, trailOf } from "../../model/places.js";
import { shortName } from "../../ui/format.js";
import { confirmed, link } from "../../ui/page.js";

/**
 * A grant names an address, and would open whatever is put there next. So it goes with what it named.
 * @type {(url: string, isView: boolean) => Promise<string | undefined>}
 */
export async function deleteWithGrants(url, isView) {
  const grants = (await myGrants()).filter((grant) => namesPartOf(grant, url));
  const holders = [...new Set(grants.map(({ to }) => shortName(to)))].join(", ");
  const warning = [
    isView ? "Its source is not touched." : "This cannot be undone.",
    holders && `The grants to ${holders} that name it are revoked, with whatever else they name.`,
  ];
  if (!(await confirmed(`Delete ${nameOf(url)}?`, warning.join(" "), "Delete"))) {
    return undefined;
  }
  await remove(url);
  await Promise.all(grants.map(revoke));
  location.assign(link("data", { url: trailOf(url).at(-2) }));
  return `Deleted ${nameOf(url)}.`;
}
