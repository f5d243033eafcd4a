/** @import { Field } from "../../model/shape.js" */
/** @import { Draft } from "./draft.js" */
import { describeFilter } from "../../model/filters.js";
import { isBranch } from "../../model/json.js";
import { leavesOf, takesFilters } from "../../model/shape.js";
import { counted } from "../../ui/format.js";
import { html, live, nothing, repeat } from "../../ui/lit.js";
import { pressed } from "../../ui/state.js";
import { filterForm } from "./filter-form.js";

const PAGE = 100;
const LONGEST_SAMPLE = 40;

/** @type {(field: Field) => string} */
function hintOf({ type, lists, values, sometimes }) {
  const [first] = values;
  const sample = first === undefined || isBranch(first) ? "" : String(first);
  const hints = [
    lists > 0 && `list, ${counted(values.length, "item")} in all`,
    type === "Json" && "mixed kinds: shared whole",
    type !== "Json" && (sample.length > LONGEST_SAMPLE ? `${sample.slice(0, LONGEST_SAMPLE)}…` : sample),
    sometimes && "sometimes absent",
  ];
  return hints.filter(Boolean).join(" · ");
}

/**
 * The tree of a source's fields, with their ticks and filters.
 * @type {(draft: Draft) => () => unknown}
 */
export function fieldsView(draft) {
  /** @type {Map<string, number>} how many children each shows, where the user has said */
  const unfolded = new Map();
  /** @type {{ id: string, view: () => unknown } | undefined} */
  let form;

  /** @type {(list: Field, name: string) => unknown} */
  function filters(list, name) {
    const close = () => (form = undefined);
    const toggle = pressed(() =>
      form?.id === list.id ? close() : (form = { id: list.id, view: filterForm(draft, list, close) }),
    );
    const chips = (draft.filters.get(list.id) ?? []).map(
      (filter) =>
        html`<button
          class="chip"
          aria-label="Remove the filter: ${describeFilter(filter)}"
          @click=${() => draft.removeFilter(list, filter)}
        >
          <bdi>${describeFilter(filter)}</bdi>
        </button>`,
    );
    return html`<div class="filters">
      ${chips}
      <button class="quiet" aria-label="Add a filter to ${name}" aria-expanded=${form?.id === list.id} @click=${toggle}>
        Add a filter
      </button>
      ${form?.id === list.id ? form.view() : nothing}
    </div>`;
  }

  /** @type {(field: Field, count: number) => unknown} */
  function children(field, count) {
    const left = field.children.length - count;
    const more = pressed(() => unfolded.set(field.id, count + PAGE));
    return html`<ul>
      ${repeat(field.children.slice(0, count), ({ id }) => id, row)}
      ${left > 0 ? html`<li><button class="quiet" @click=${more}>Show more of ${counted(left, "other")}</button></li>` : nothing}
    </ul>`;
  }

  /** @type {(field: Field) => unknown} */
  function row(field) {
    const leaves = leavesOf(field);
    const ticked = leaves.filter(({ id }) => draft.ticks.has(id)).length;
    const all = ticked > 0 && ticked === leaves.length;
    const name = field.path.at(-1) ?? (field.lists > 0 ? "items" : "value");
    const count = unfolded.get(field.id) ?? (field.path.length < 3 ? PAGE : 0);
    const fold = pressed(() => unfolded.set(field.id, count > 0 ? 0 : PAGE));
    return html`<li>
      <div class="field">
        ${
          field.children.length > 0
            ? html`<button
                class="fold"
                aria-label="Fields of ${name}"
                aria-expanded=${count > 0}
                @click=${fold}
              ></button>`
            : nothing
        }
        <label>
          <input
            type="checkbox"
            .checked=${live(all)}
            .indeterminate=${live(ticked > 0 && !all)}
            ?disabled=${leaves.length === 0}
            @change=${() => draft.tick(field, !all)}
          />
          <bdi class="key">${name === "" ? '""' : name}</bdi>
        </label>
        <bdi class="size">${hintOf(field)}</bdi>
      </div>
      ${takesFilters(field) && (count > 0 || draft.filters.get(field.id)?.length) ? filters(field, name) : nothing}
      ${count > 0 && field.children.length > 0 ? children(field, count) : nothing}
    </li>`;
  }

  return () => {
    const { shape } = draft;
    return html`<fieldset class="tree ticks" aria-label="Fields" ?disabled=${!draft.generated}>
      ${
        shape.type === "object" && shape.lists === 0
          ? children(shape, unfolded.get(shape.id) ?? PAGE)
          : html`<ul>
              ${row(shape)}
            </ul>`
      }
    </fieldset>`;
  };
}
