/** @import { Credential } from "../../api/credentials.js" */
/** @import { Binding } from "../../api/views.js" */
/** @import { Reader } from "../../model/readers.js" */
import { me } from "../../api/account.js";
import { touches } from "../../api/audience.js";
import { revoke } from "../../api/credentials.js";
import { policiesAt, revokePolicies } from "../../api/policies.js";
import { covers, isFolder, nameOf, samePlace } from "../../model/places.js";
import { readersOf } from "../../model/readers.js";
import { agent, dateOf, pathOf, place, shortName } from "../../ui/format.js";
import { html, nothing } from "../../ui/lit.js";
import { confirmed, link, whileOnScreen } from "../../ui/page.js";
import { purposes, table } from "../../ui/parts.js";
import { Action, Loaded, pressed } from "../../ui/state.js";
import { shareForm } from "./share-form.js";

/** @type {(grant: Credential, onChange: () => Promise<unknown>) => Promise<string>} */
export async function revokeGrant(grant, onChange) {
  await revoke(grant);
  await onChange();
  return `The grant to ${shortName(grant.to)} is revoked.`;
}

/** @type {(readers: Reader[]) => Reader[][]} */
function byAgentAndPlace(readers) {
  /** @type {Map<string, Reader[]>} */
  const groups = new Map();
  for (const reader of readers) {
    const key = `${reader.agent} ${reader.policy.resource}`;
    groups.set(key, [...(groups.get(key) ?? []), reader]);
  }
  return [...groups.values()];
}

/** @type {(readers: Reader[], view: string) => unknown} */
function policyReason(readers, view) {
  const { resource } = readers[0].policy;
  return html`<span class="badge">Policy</span> ${resource === view ? "on this view" : html`on ${place(resource)}`}${
      readers.some(({ controls }) => controls) ? ", and may change who has access" : ""
    }${readers.every(({ conditional }) => conditional) ? ", with some apps or providers" : ""}`;
}

/** @type {(grant: Credential, view: string) => unknown} */
function grantReason(grant, view) {
  const named = grant.resources.find((url) => covers(view, url) || covers(url, view)) ?? view;
  return html`<span class="badge">Grant</span> ${samePlace(named, view) ? nothing : html`on ${place(named)}`} to
    ${grant.modes.join(" and ").toLowerCase()} until ${dateOf(grant.expires)}.
    ${grant.purposes.length > 0 ? html`Purpose: ${purposes(grant)}` : nothing}`;
}

/** @type {(binding: Binding, onChange: () => Promise<unknown>, open: boolean) => (grants: Credential[]) => unknown} */
export function viewCard(binding, onChange, open) {
  const view = binding.destinationResource;
  const readers = new Loaded(async () => readersOf(await policiesAt(view), me.webId));
  const form = shareForm(view, async () => {
    await onChange();
    open = false;
    await readers.reload();
  });
  const ofGrant = new Action((/** @type {Credential} */ grant) => revokeGrant(grant, onChange));
  const ofPolicy = new Action(async (/** @type {Reader} */ { agent: who, policy: { resource } }) => {
    const wider = `This access comes from ${pathOf(resource)}, and ends for all that is in that folder.`;
    if (resource === view || (await confirmed(`Revoke for ${shortName(who)}?`, wider, "Revoke"))) {
      const now = readersOf(await policiesAt(view), me.webId);
      await revokePolicies(now.filter((reader) => reader.agent === who && reader.policy.resource === resource));
      await onChange();
      dispatchEvent(new Event("policies-changed"));
      return `The policy no longer lets ${shortName(who)} in.`;
    }
  });
  // A folder's policy shows on the cards of all the views in it.
  addEventListener("policies-changed", readers.reload, { signal: whileOnScreen() });

  /** @type {(who: string, run: () => unknown) => unknown} */
  const revokeButton = (who, run) =>
    html`<button class="danger" aria-label="Revoke for ${shortName(who)}" @click=${run}>Revoke</button>`;

  /** @type {(found: Reader[], grants: Credential[]) => unknown} */
  function access(found, grants) {
    const rows = [
      ...byAgentAndPlace(found).map((group) => {
        const [first] = group;
        return [agent(first.agent), policyReason(group, view), revokeButton(first.agent, () => ofPolicy.run(first))];
      }),
      ...grants
        .filter((grant) => touches(grant, view))
        .map((grant) => [agent(grant.to), grantReason(grant, view), revokeButton(grant.to, () => ofGrant.run(grant))]),
    ];
    const nobody = isFolder(view) ? "This folder is shared with nobody." : "Only you can read this view.";
    return [
      rows.length > 0 ? table(["Who", "Why", "Action"], rows) : html`<p class="note good">${nobody}</p>`,
      isFolder(view)
        ? html`<p class="muted">
            Sharing covers all its files, now and later. A policy that another app has put on a single file is not
            listed.
          </p>`
        : nothing,
    ];
  }

  return (grants) =>
    html`<section class="card" aria-label=${pathOf(view)}>
      <div class="heading">
        <div>
          <h2>
            <a href=${link("data", { url: view })}><bdi>${nameOf(view)}</bdi></a>
          </h2>
          <p class="muted">
            ${place(view)} shows “<bdi>${binding.definitionName}</bdi>” of ${place(binding.sourceResource)}
          </p>
        </div>
        <div class="actions">
          <a class="button" href=${link("activity", { resource: view })}>Activity</a>
          <button aria-expanded=${open} @click=${pressed(() => (open = !open))}>Share with someone</button>
        </div>
      </div>
      ${open ? form() : nothing} ${readers.show((found) => access(found, grants))} ${ofGrant.note()} ${ofPolicy.note()}
    </section>`;
}
