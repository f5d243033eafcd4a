/** @import { Credential } from "../../api/credentials.js" */
/** @import { Binding } from "../../api/views.js" */
/** @import { Screen } from "../../ui/page.js" */
import { myGrants } from "../../api/audience.js";
import { listBindings, roleOf } from "../../api/views.js";
import { samePlace } from "../../model/places.js";
import { agent, dateOf, place } from "../../ui/format.js";
import { html, nothing, repeat } from "../../ui/lit.js";
import { link } from "../../ui/page.js";
import { empty, heading, purposes, table } from "../../ui/parts.js";
import { Action, Loaded, pressed } from "../../ui/state.js";
import { revokeGrant, viewCard } from "./view-card.js";

const PAGE = 20;

/** @type {(parameters: URLSearchParams) => Screen} */
export function sharing(parameters) {
  const only = parameters.get("view");
  let count = PAGE;
  /** @type {Map<string, ReturnType<typeof viewCard>>} */
  const cards = new Map();
  const state = new Loaded(async () => {
    const [bindings, grants] = await Promise.all([listBindings(), myGrants()]);
    return { bindings, grants };
  });
  const revocation = new Action((/** @type {Credential} */ grant) => revokeGrant(grant, state.reload));

  /** @type {(binding: Binding, grants: Credential[]) => unknown} */
  function card(binding, grants) {
    const view = cards.get(binding.destinationResource) ?? viewCard(binding, state.reload, only !== null);
    cards.set(binding.destinationResource, view);
    return view(grants);
  }

  /** @type {(bindings: Binding[], grants: Credential[]) => unknown} */
  function otherGrants(bindings, grants) {
    const others = grants.filter(({ resources }) => resources.some((url) => !roleOf(bindings, url).view));
    const rows = others.map((grant) => [
      agent(grant.to),
      grant.resources.map((url) => html`<div>${place(url)}</div>`),
      html`${grant.modes.join(", ")} until ${dateOf(grant.expires)}`,
      purposes(grant),
      html`<button class="danger" @click=${() => revocation.run(grant)}>Revoke</button>`,
    ]);
    return rows.length === 0
      ? nothing
      : html`<section class="card" aria-labelledby="others">
          <h2 id="others">Grants on whole files and folders</h2>
          <p class="note warn">These are not limited to a view: every field is open.</p>
          ${table(["Who", "What", "Access", "Purpose", "Action"], rows)} ${revocation.note()}
        </section>`;
  }

  return {
    title: "Sharing",
    section: "sharing",
    view: () => [
      heading(
        "Sharing",
        "Who can read each of your views, and why.",
        only && html`<a class="button" href=${link("sharing")}>All views</a>`,
      ),
      state.show(({ bindings, grants }) => {
        const shown = bindings.filter((binding) => !only || samePlace(binding.destinationResource, only));
        const help = html`Open a JSON file in <a href=${link("data")}>My data</a>, and make a view of it.`;
        return [
          only ? nothing : otherGrants(bindings, grants),
          shown.length === 0 ? empty(only ? "There is no such view" : "You have no views yet", help) : nothing,
          repeat(
            shown.slice(0, count),
            (binding) => binding.destinationResource,
            (binding) => card(binding, grants),
          ),
          shown.length > count
            ? html`<button class="more" @click=${pressed(() => (count += PAGE))}>Show more</button>`
            : nothing,
        ];
      }),
    ],
  };
}
