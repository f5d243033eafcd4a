import { issue, purposesOf } from "../../api/credentials.js";
import { shareByPolicy } from "../../api/policies.js";
import { ACP } from "../../model/graph.js";
import { placeOf } from "../../model/places.js";
import { dateOf, endOfDay, shortName } from "../../ui/format.js";
import { html, nothing } from "../../ui/lit.js";
import { termsFields, webIdField } from "../../ui/parts.js";
import { Action, changed, submitted } from "../../ui/state.js";

/** @type {(view: string, onShared: () => Promise<unknown>) => () => unknown} */
export function shareForm(view, onShared) {
  let byGrant = true;
  const sharing = new Action(async (/** @type {(name: string) => string} */ field) => {
    const to = field("agent").trim();
    // ACP's own names stand for whole groups, such as everyone.
    if (!placeOf(to) || to.startsWith(ACP)) {
      throw new Error("A WebID is a web address, such as https://id.example/name#me.");
    }
    const terms = () => ({ purposes: purposesOf(field("purpose")), expires: endOfDay(field("until")) });
    const grant = await (byGrant
      ? issue("grant", { to, resources: [view], modes: ["Read"], ...terms() })
      : shareByPolicy(view, to));
    await onShared();
    return `Shared with ${shortName(to)}${grant ? ` until ${dateOf(grant.expires)}` : `. Send them its address: ${view}`}`;
  });
  return () =>
    html`<form class="fields inset" @submit=${submitted(sharing.run)}>
        ${webIdField("Their WebID")}
        <label>
          For how long
          <select @change=${changed((value) => (byGrant = value === "grant"))}>
            <option value="grant" ?selected=${byGrant}>Until a date (a grant)</option>
            <option value="policy" ?selected=${!byGrant}>Until I revoke it (a policy)</option>
          </select>
        </label>
        ${byGrant ? termsFields() : nothing}
        <button class="primary">Share</button>
      </form>
      ${sharing.note()}`;
}
