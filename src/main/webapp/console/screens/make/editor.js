/** @import { Draft } from "./draft.js" */
import { html, live, nothing } from "../../ui/lit.js";
import { changed } from "../../ui/state.js";

/** @type {(draft: Draft, part: "schema" | "query", label: string) => unknown} */
function textField(draft, part, label) {
  const fault = draft.faultIn(part);
  return html`<div>
    <label for=${part}>${label}</label>
    <textarea
      id=${part}
      rows="10"
      spellcheck="false"
      autocapitalize="off"
      aria-invalid=${fault !== undefined}
      aria-describedby=${fault ? `${part}-fault` : nothing}
      .value=${live(draft.selection[part] ?? "")}
      @input=${changed((text) => draft.use({ ...draft.selection, [part]: text }))}
    ></textarea>
    ${fault ? html`<p class="note bad lines" id="${part}-fault" role="alert">${fault}</p>` : nothing}
  </div>`;
}

/** @type {(draft: Draft) => unknown} */
export const editorView = (draft) =>
  html`<section class="card" aria-labelledby="definition">
    <h2 id="definition">Definition</h2>
    <p class="muted">
      This is written for you as you tick, and you may edit it. Fields that it does not name stay hidden.
    </p>
    <div class="pair">
      ${
        draft.selection.type === "graphql"
          ? [textField(draft, "schema", "Schema"), textField(draft, "query", "Query")]
          : textField(draft, "query", "OADA view")
      }
    </div>
  </section>`;
