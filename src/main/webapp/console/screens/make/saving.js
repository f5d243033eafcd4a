/** @import { Binding } from "../../api/views.js" */
/** @import { Draft } from "./draft.js" */
import { me } from "../../api/account.js";
import { hasStatus } from "../../api/http.js";
import { bind, register, roleOf } from "../../api/views.js";
import { isFolder, nameOf, placeIn, samePlace, trailOf } from "../../model/places.js";
import { pathOf } from "../../ui/format.js";
import { html, nothing } from "../../ui/lit.js";
import { link } from "../../ui/page.js";
import { Action, submitted } from "../../ui/state.js";
import { audienceAccepted, keysAccepted, requireFree } from "./precautions.js";

/** @typedef {(name: string) => string} Fields */

/** @type {(source: string, bindings: Binding[]) => string} */
function suggestedPlace(source, bindings) {
  for (let count = 1; ; count++) {
    const path = `shared/${nameOf(source).replace(/(\.json)?$/, count > 1 ? `-${count}$1` : "$1")}`;
    const url = placeIn(trailOf(source)[0], path) + (isFolder(source) ? "/" : "");
    const { view } = roleOf(bindings, url);
    if (!view || !samePlace(view.destinationResource, url)) {
      return path;
    }
  }
}

/**
 * Registering the definition, or handing it on, and binding it.
 * @type {(draft: Draft, source: string, bindings: Binding[]) => () => unknown}
 */
export function savingView(draft, source, bindings) {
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
    const [{ registered }, own] = [draft, definitionOf(field)];
    await requireFree(destination, bindings);
    if (!(registered || (await keysAccepted(own.schema ?? ""))) || !(await audienceAccepted(destination))) {
      return undefined;
    }
    const definition = registered ?? (await register(own));
    const binding = await bind(definition.id, source, destination);
    location.assign(link("data", { url: binding.destinationResource }));
    return "The view is made.";
  });

  const copying = new Action(async (/** @type {Fields} */ field) => {
    await navigator.clipboard.writeText(JSON.stringify(definitionOf(field), null, 2));
    return "The definition is copied. It holds the names of the fields that you chose, and your filters.";
  });

  const naming = html`<label class="wide">Name of the definition <input name="name" required maxlength="255" /></label>
    <label class="wide">Description (optional) <input name="description" /></label>`;
  const where = html`<label class="wide">
    <span>Put the view in <bdi class="path">${pathOf(pod)}</bdi> at</span>
    <input name="destination" required value=${suggestedPlace(source, bindings)} />
  </label>`;

  return () => {
    const mayBind = me.mayRegister || draft.registered !== undefined;
    const faulty = draft.faultIn("schema") ?? draft.faultIn("query");
    // One file of a folder may not fit, and would only be skipped.
    const ready = !draft.stale && (draft.result || (isFolder(source) && hasStatus(draft.error, 400) && !faulty));
    const action = mayBind ? creation : copying;
    return html`<section class="card" aria-labelledby="saving">
      <h2 id="saving">${mayBind ? "Create the view" : "Hand the definition on"}</h2>
      ${
        mayBind
          ? html`<p class="muted">
              ${draft.registered ? "" : "The definition goes into the registry, where everyone who is signed in can read its field names and filters."}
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
