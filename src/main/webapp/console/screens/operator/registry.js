/** @import { Definition } from "../../api/views.js" */
/** @import { Screen } from "../../ui/page.js" */
import { me } from "../../api/account.js";
import { remove } from "../../api/storage.js";
import { listDefinitions, register } from "../../api/views.js";
import { html, nothing, repeat } from "../../ui/lit.js";
import { confirmed } from "../../ui/page.js";
import { empty } from "../../ui/parts.js";
import { Action, Loaded, submitted } from "../../ui/state.js";
import { operatorScreen } from "./frame.js";

/** @type {(text: string) => Definition} */
function pasted(text) {
  try {
    return JSON.parse(text);
  } catch {
    throw new Error("This is not JSON. Paste all that “Copy definition” gave.");
  }
}

/** @type {() => Screen} */
export const registry = () =>
  operatorScreen("registry", () => {
    const definitions = new Loaded(listDefinitions);
    const adding = new Action(
      async (/** @type {(name: string) => string} */ field, /** @type {HTMLFormElement} */ form) => {
        const { name } = await register(pasted(field("definition")));
        form.reset();
        await definitions.reload();
        return `Registered ${name}.`;
      },
    );
    const removal = new Action(async (/** @type {Definition} */ { id, name }) => {
      if (
        await confirmed(
          `Delete ${name}?`,
          "Views that use it keep working. Nobody can make a new one with it.",
          "Delete",
        )
      ) {
        await remove(id);
        await definitions.reload();
        return `Deleted ${name}.`;
      }
    });

    /** @type {(definition: Definition) => unknown} */
    const entry = (definition) =>
      html`<details>
        <summary>
          <bdi><b>${definition.name}</b></bdi> <span class="badge">${definition.type}</span>
          <bdi class="muted">${definition.description}</bdi>
        </summary>
        <div class="pair">
          ${[definition.schema, definition.query].map((text) => (text ? html`<pre>${text}</pre>` : nothing))}
        </div>
        ${me.mayRegister ? html`<button class="danger" @click=${() => removal.run(definition)}>Delete</button>` : nothing}
      </details>`;

    const form = html`<form class="stack" @submit=${submitted(adding.run)}>
      <label
        >A definition that someone has handed on
        <textarea name="definition" rows="5" required spellcheck="false"></textarea>
      </label>
      <button class="primary">Register</button>
    </form>`;

    return () =>
      html`<div class="card">
          ${definitions.show((all) =>
            all.length > 0
              ? repeat(all, ({ id }) => id, entry)
              : empty("The registry is empty", "Definitions that are registered appear here."),
          )}
          ${removal.note()}
        </div>
        <section class="card" aria-labelledby="registering">
          <h2 id="registering">Register a definition</h2>
          ${me.mayRegister ? form : html`<p class="note warn">Your WebID is not on the registry's allow-list.</p>`}
          ${adding.note()}
        </section>`;
  });
