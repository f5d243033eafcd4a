/** @import { Credential } from "../../api/credentials.js" */
/** @import { Screen } from "../../ui/page.js" */
import { me } from "../../api/account.js";
import { findCredentials, readCredential, revoke, tokenFor } from "../../api/credentials.js";
import { nameOf, placeOf } from "../../model/places.js";
import { contentView } from "../../ui/content.js";
import { agent, dateOf, place } from "../../ui/format.js";
import { html } from "../../ui/lit.js";
import { confirmed, link } from "../../ui/page.js";
import { empty, heading, purposes, table } from "../../ui/parts.js";
import { Action, Paged, submitted } from "../../ui/state.js";
import { requestsScreen } from "./frame.js";

/** @type {() => Screen} */
export function received() {
  const grants = new Paged((cursor) =>
    findCredentials({ type: "SolidAccessGrant", status: "Active", toAgent: me.webId }, cursor),
  );
  const givingUp = new Action(async (/** @type {Credential} */ grant) => {
    if (await confirmed("Give up this access?", "To get it back, you would have to ask again.", "Give up")) {
      await revoke(grant);
      await grants.loaded.reload();
      return "You have given up the access.";
    }
  });
  /** @type {(grant: Credential) => unknown[]} */
  const row = (grant) => [
    grant.resources.map(
      (url) => html`<div><a href=${link("opened", { url, grant: grant.id })}>${place(url)}</a></div>`,
    ),
    agent(grant.from),
    purposes(grant),
    dateOf(grant.expires),
    html`<button @click=${() => givingUp.run(grant)}>Give up</button>`,
  ];
  const none = empty(
    "You hold no grants",
    html`<a href=${link("ask")}>Ask for access</a>, and what is approved appears here.`,
  );
  return requestsScreen(
    "received",
    () =>
      html`<div class="card">
          ${grants.show((items) => table(["What", "From", "Purpose", "Until", "Action"], items.map(row)), none)}
          ${givingUp.note()}
        </div>
        <section class="card" aria-labelledby="by-address">
          <h2 id="by-address">Open by address</h2>
          <p class="muted">What is shared with you by a policy is not listed. Its owner can send you the address.</p>
          <form class="fields" @submit=${submitted((field) => location.assign(link("opened", { url: field("url") })))}>
            <label class="wide">Address <input name="url" type="url" required /></label>
            <button>Open</button>
          </form>
        </section>`,
  );
}

/** @type {(parameters: URLSearchParams) => Screen} */
export function opened(parameters) {
  const url = placeOf(parameters.get("url") ?? "");
  const grant = parameters.get("grant");
  const content = url
    ? contentView(url, { token: grant ? async () => tokenFor(await readCredential(grant)) : undefined })
    : () => empty("This cannot be opened", "It is not a web address.");
  return {
    title: nameOf(url) || "Shared with me",
    section: "requests",
    view: () =>
      html`<nav class="trail" aria-label="Back"><a href=${link("received")}>Shared with me</a></nav>
        ${heading(html`<bdi>${nameOf(url) || "Shared with me"}</bdi>`, html`${place(url)}. Its owner can see that you have read it.`)}
        <div class="card">${content()}</div>`,
  };
}
