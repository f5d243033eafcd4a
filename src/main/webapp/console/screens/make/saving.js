/** @import { Draft } from "./draft.js" */
import { me } from "../../api/account.js";
import { bind, register } from "../../api/views.js";
import { isFolder, nameOf, placeIn, trailOf } from "../../model/places.js";
import { pathOf } from "../../ui/format.js";
import { html, nothing } from "../../ui/lit.js";
import { link } from "../../ui/page.js";
import { Action, submitted } from "../../ui/state.js";

/** @typedef {(name: string) => string} Fields */

/**
 * Registering the definition, or handing it on, and binding it.
 * @type {(draft: Draft, source: string) => () => unknown}
 */
export function savingView(draft, source) {
  const [pod] = trailOf(source);
  /** @type {(field: Fields) => Parameters<typeof register>[0]} */
  const definitionOf = (field) => ({
    ...draft.selection,
    name: field("name").trim(),
    description: field("description").trim() || undefined,
  });

  const creation = new Action(async (/** @type {Fields} */ field) => {
    const destination =
      placeIn(
        pod,
        field("destination")
          .trim()
          .replace(/^\/|\/$/g, ""),
      ) + (isFolder(source) ? "/" : "");
    const definition = draft.registered ?? (await register(definitionOf(field)));
    const binding = await bind(definition.id, source, destination);
    location.assign(link("data", { url: binding.destinationResource }));
    return "The view is made.";
  });

  const copying = new Action(async (/** @type {Fields} */ field) => {
    await navigator.clipboard.writeText(JSON.stringify(definitionOf(field), null, 2));
    return "The definition is copied. It holds the names of fields and your filters, and none of your data.";
  });

  const naming = html`<label class="wide">Name of the definition <input name="name" required maxlength="255" /></label>
    <label class="wide">Description (optional) <input name="description" /></label>`;
  const where = html`<label class="wide">
    <span>Put the view in <bdi class="path">${pathOf(pod)}</bdi> at</span>
    <input name="destination" required value="shared/${nameOf(source)}" />
  </label>`;

  return () => {
    const mayBind = me.mayRegister || draft.registered !== undefined;
    const faulty = draft.faultIn("schema") ?? draft.faultIn("query");
    // One file of a folder may not fit, and would only be skipped.
    const ready = !draft.stale && (draft.result || (isFolder(source) && draft.error && !faulty));
    const action = mayBind ? creation : copying;
    return html`<section class="card" aria-labelledby="saving">
      <h2 id="saving">${mayBind ? "Create the view" : "Hand the definition on"}</h2>
      ${
        mayBind
          ? html`<p class="muted">
              ${draft.registered ? "" : "The definition goes into the registry, where everyone who is signed in can read it, filters included."}
              The view follows its source from then on.
            </p>`
          : html`<p class="note warn">
              You are not on the list of those who may register definitions. Choose one from the registry above, or copy
              yours and send it to your operator.
            </p>`
      }
      <form class="fields" @submit=${submitted((field) => ready && action.run(field))}>
        ${draft.registered ? nothing : naming} ${mayBind ? where : nothing}
        <button class="primary" ?disabled=${!ready}>${mayBind ? "Create view" : "Copy definition"}</button>
      </form>
      ${action.note()}
    </section>`;
  };
}
