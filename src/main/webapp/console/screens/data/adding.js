import { hasStatus } from "../../api/http.js";
import { createFolder, upload } from "../../api/storage.js";
import { placeIn } from "../../model/places.js";
import { counted } from "../../ui/format.js";
import { html, nothing } from "../../ui/lit.js";
import { confirmed, redraw } from "../../ui/page.js";
import { Action, pressed, submitted } from "../../ui/state.js";

/** @type {(folder: string, file: File) => Promise<boolean>} */
async function store(folder, file) {
  const url = placeIn(folder, file.name);
  try {
    await upload(url, file, false);
  } catch (error) {
    if (!hasStatus(error, 412)) {
      throw error;
    }
    if (!(await confirmed(`Replace ${file.name}?`, "Its views will show the new content at once.", "Replace"))) {
      return false;
    }
    await upload(url, file, true);
  }
  return true;
}

/**
 * Uploading files into a folder, and making folders in it.
 * @type {(folder: string, onChange: () => Promise<void>) => { buttons: () => unknown, view: () => unknown }}
 */
export function adding(folder, onChange) {
  let [done, total, naming] = [0, 0, false];

  const uploads = new Action(async (/** @type {HTMLInputElement} */ input) => {
    const files = [...(input.files ?? [])];
    const faults = [];
    let stored = 0;
    [done, total, input.value] = [0, files.length, ""];
    for (const file of files) {
      try {
        stored += Number(await store(folder, file));
      } catch (error) {
        faults.push(`${file.name} was not stored. ${/** @type {Error} */ (error).message}`);
      }
      done++;
      redraw();
    }
    await onChange();
    if (faults.length > 0) {
      throw new Error(faults.join("\n"));
    }
    return `Uploaded ${counted(stored, "file")}.`;
  });

  const creation = new Action(async (/** @type {string} */ name) => {
    await createFolder(`${placeIn(folder, name.trim())}/`).catch((error) =>
      Promise.reject(hasStatus(error, 412) ? new Error("There is a folder of this name already.") : error),
    );
    naming = false;
    await onChange();
    return `Made the folder ${name}.`;
  });

  const form = html`<form class="card fields" @submit=${submitted((field) => creation.run(field("name")))}>
    <label class="wide">Folder name <input name="name" required /></label>
    <button class="primary">Create</button>
  </form>`;

  return {
    buttons: () =>
      html`<button aria-expanded=${naming} @click=${pressed(() => (naming = !naming))}>New folder</button>
        <label class="button">
          Upload files
          <input
            class="unseen"
            type="file"
            multiple
            @change=${(/** @type {Event} */ event) => uploads.run(/** @type {HTMLInputElement} */ (event.target))}
          />
        </label>`,
    view: () => [
      naming ? form : nothing,
      uploads.busy ? html`<progress aria-label="Uploading" value=${done} max=${total}></progress>` : nothing,
      uploads.note(),
      creation.note(),
    ],
  };
}
