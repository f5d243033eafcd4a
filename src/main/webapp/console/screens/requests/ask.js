/** @import { Credential } from "../../api/credentials.js" */
/** @import { Screen } from "../../ui/page.js" */
import { me } from "../../api/account.js";
import { findCredentials, issue, purposesOf, revoke } from "../../api/credentials.js";
import { agent, endOfDay, place, shortName, timeOf } from "../../ui/format.js";
import { html, nothing } from "../../ui/lit.js";
import { purposes, table, termsFields, webIdField } from "../../ui/parts.js";
import { Action, Paged, submitted } from "../../ui/state.js";
import { requestsScreen } from "./frame.js";

/** @type {(status: string) => Paged<Credential>} */
const mine = (status) =>
  new Paged((cursor) => findCredentials({ type: "SolidAccessRequest", status, fromAgent: me.webId }, cursor));

/** @type {(request: Credential) => unknown[]} */
const cellsOf = (request) => [
  request.resources.map((url) => html`<div>${place(url)}</div>`),
  agent(request.to),
  purposes(request),
  timeOf(request.issued),
];

/** @type {() => Screen} */
export function ask() {
  const [pending, denied] = [mine("Pending"), mine("Denied")];
  const asking = new Action(
    async (/** @type {(name: string) => string} */ field, /** @type {HTMLFormElement} */ form) => {
      const request = await issue("request", {
        to: field("agent").trim(),
        resources: [new URL(field("resource")).href],
        modes: ["Read"],
        purposes: purposesOf(field("purpose")),
        expires: endOfDay(field("until")),
      });
      form.reset();
      await pending.loaded.reload();
      return `Your request is sent to ${shortName(request.to)}.`;
    },
  );
  const cancelling = new Action(async (/** @type {Credential} */ request) => {
    await revoke(request);
    await pending.loaded.reload();
    return "The request is cancelled.";
  });
  const columns = ["What", "Owner", "Purpose", "Asked"];
  /** @type {(request: Credential) => unknown[]} */
  const cancellable = (request) => [
    ...cellsOf(request),
    html`<button @click=${() => cancelling.run(request)}>Cancel</button>`,
  ];

  return requestsScreen(
    "ask",
    () =>
      html`<section class="card" aria-labelledby="asking">
          <h2 id="asking">Ask to read something</h2>
          <form class="fields" @submit=${submitted(asking.run)}>
            ${webIdField("The owner's WebID")}
            <label class="wide"
              >Address of the view <input name="resource" type="url" required placeholder="https://…"
            /></label>
            ${termsFields()}
            <button class="primary">Send request</button>
          </form>
          ${asking.note()}
        </section>
        <section class="card" aria-labelledby="waiting">
          <h2 id="waiting">Waiting for an answer</h2>
          ${pending.show((items) => table([...columns, "Action"], items.map(cancellable)), html`<p class="muted">None.</p>`)}
          ${cancelling.note()}
        </section>
        ${denied.show(
          (items) =>
            html`<section class="card" aria-labelledby="denied">
              <h2 id="denied">Denied</h2>
              ${table(columns, items.map(cellsOf))}
            </section>`,
          nothing,
        )}`,
  );
}
