/** @import { Binding, Definition } from "../../api/views.js" */
/** @import { Screen } from "../../ui/page.js" */
import { isMine } from "../../api/account.js";
import { readStored, samplesOf } from "../../api/storage.js";
import { listBindings, listDefinitions, roleOf } from "../../api/views.js";
import { isFolder, placeOf } from "../../model/places.js";
import { counted, pathOf, place } from "../../ui/format.js";
import { html, live, nothing } from "../../ui/lit.js";
import { link } from "../../ui/page.js";
import { empty, heading } from "../../ui/parts.js";
import { changed, errorNote, Loaded } from "../../ui/state.js";
import { Draft } from "./draft.js";
import { editorView } from "./editor.js";
import { fieldsView } from "./fields.js";
import { savingView } from "./saving.js";

/** @type {(source: string, bindings: Binding[]) => Promise<Draft>} */
async function draftOf(source, bindings) {
  if (!isMine(source) || roleOf(bindings, source).view) {
    throw new Error("A view is made from a file or a folder of your own that is not itself a view.");
  }
  const samples = isFolder(source)
    ? await samplesOf(source, (url) => !roleOf(bindings, url).view)
    : [await readStored(source)];
  if (samples[0]?.json === undefined) {
    throw new Error(samples[0]?.fault ?? "No JSON was found here to make a view of.");
  }
  return new Draft(samples);
}

/** @type {(draft: Draft, definitions: Definition[]) => unknown} */
function choices(draft, definitions) {
  const choose = changed((id) => {
    const definition = definitions.find((each) => each.id === id);
    return definition ? draft.use(definition, definition) : draft.generate();
  });
  const { samples, registered } = draft;
  return html`<div class="fields">
    <label class="wide">
      Definition to use
      <select @change=${choose}>
        <option value="" .selected=${live(!registered)}>My own</option>
        ${definitions.map(({ id, name }) => html`<option value=${id} .selected=${live(id === registered?.id)}>${name}</option>`)}
      </select>
    </label>
    ${
      samples.length > 1
        ? html`<label class="wide">
            Preview with one of ${counted(samples.length, "sample")}
            <select @change=${changed((index) => draft.useSample(samples[Number(index)]))}>
              ${samples.map(({ url }, index) => html`<option value=${index}>${pathOf(url)}</option>`)}
            </select>
          </label>`
        : nothing
    }
  </div>`;
}

/** @type {(draft: Draft) => unknown} */
function resultView(draft) {
  if (draft.faultIn("schema") ?? draft.faultIn("query")) {
    return empty("The definition has an error", "It is shown beside the text below.");
  }
  if (draft.error) {
    return errorNote(draft.error, draft.refresh);
  }
  return draft.result?.view("Result") ?? empty("Nothing is shown yet", "Tick the fields that you want to share.");
}

/** @type {(draft: Draft) => unknown} */
const pausedNote = ({ generated, registered, generate }) =>
  generated
    ? nothing
    : html`<p class="note">
        <bdi
          >${registered ? (registered.description ?? "This definition is from the registry.") : "You have edited the definition."}</bdi
        >
        <button class="link" @click=${generate}>Discard it, and use the ticks</button>
      </p>`;

/** @type {(parameters: URLSearchParams) => Screen} */
export function make(parameters) {
  const source = placeOf(parameters.get("source") ?? "");
  const screen = new Loaded(async () => {
    const [bindings, definitions] = await Promise.all([listBindings(), listDefinitions()]);
    const draft = await draftOf(source, bindings);
    const [fields, saving] = [fieldsView(draft), savingView(draft, source, bindings)];
    return () =>
      html`${choices(draft, definitions)}
        <div class="workbench">
          <section class="card" aria-labelledby="fields">
            <h2 id="fields">Choose fields</h2>
            ${pausedNote(draft)} ${fields()}
          </section>
          <section class="card" aria-labelledby="source" aria-busy=${draft.stale}>
            <h2 id="source">Your data</h2>
            ${
              draft.result && !draft.source.marks
                ? html`<p class="note">Hidden fields cannot be marked for this definition. The result is exact.</p>`
                : nothing
            }
            ${draft.source.view("Source")}
          </section>
          <section class="card outcome" aria-labelledby="result" aria-busy=${draft.stale}>
            <h2 id="result">What they will see</h2>
            ${resultView(draft)}
          </section>
        </div>
        ${editorView(draft)} ${saving()}`;
  });
  return {
    title: "Make a view",
    section: "data",
    view: () => [
      heading(
        "Make a view",
        html`Of <a href=${link("data", { url: source })}>${place(source)}</a>. Only what you tick is shown.`,
      ),
      screen.show((view) => view()),
    ],
  };
}
