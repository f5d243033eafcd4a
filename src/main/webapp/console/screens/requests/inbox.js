/** @import { Credential } from "../../api/credentials.js" */
/** @import { Binding } from "../../api/views.js" */
/** @import { Screen } from "../../ui/page.js" */
import { me } from "../../api/account.js";
import { findAllCredentials, findCredentials, readCredential } from "../../api/credentials.js";
import { listBindings } from "../../api/views.js";
import { placeOf } from "../../model/places.js";
import { html, nothing, repeat } from "../../ui/lit.js";
import { empty } from "../../ui/parts.js";
import { Paged } from "../../ui/state.js";
import { requestsScreen } from "./frame.js";
import { requestCard } from "./request-card.js";

/**
 * The request that a link names, if it still waits for an answer.
 * @type {(id: string) => Promise<{ items: Credential[] }>}
 */
async function linked(id) {
  const { from } = await readCredential(id);
  const pending = await findAllCredentials({
    type: "SolidAccessRequest",
    status: "Pending",
    fromAgent: from,
    toAgent: me.webId,
  });
  return { items: pending.filter((request) => request.id === id) };
}

/** @type {(back: string, answer: Credential) => unknown} */
function wayBack(back, answer) {
  const url = new URL(back);
  url.searchParams.set("accessGrantUrl", answer.id);
  return html`<p class="note good">You have answered. <a href=${url.href}>Return to ${url.host}</a></p>`;
}

/** @type {(parameters: URLSearchParams) => Screen} */
export function inbox(parameters) {
  const [only, back] = [parameters.get("request"), parameters.get("back") ?? ""];
  /** @type {Credential | undefined} */
  let answered;
  /** @type {Binding[]} */
  let bindings = [];
  /** @type {Map<string, () => unknown>} */
  const cards = new Map();
  const pending = new Paged(async (cursor) => {
    bindings = await listBindings();
    return only
      ? linked(only)
      : findCredentials({ type: "SolidAccessRequest", status: "Pending", toAgent: me.webId, pageSize: "10" }, cursor);
  });

  /** @type {(request: Credential) => unknown} */
  function card(request) {
    const view =
      cards.get(request.id) ??
      requestCard(request, bindings, (answer) => {
        answered = answer;
        return pending.loaded.reload();
      });
    cards.set(request.id, view);
    return view();
  }

  const none = only
    ? empty("This request waits for no answer", "It was answered or cancelled, has expired, or is not for you.")
    : empty("No requests are waiting", "When someone asks for your data, you see here exactly what they would get.");
  return requestsScreen("requests", () => [
    answered && placeOf(back) ? wayBack(back, answered) : nothing,
    pending.show((requests) => repeat(requests, ({ id }) => id, card), none),
  ]);
}
