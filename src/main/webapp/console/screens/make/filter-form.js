/** @import { Operator, Scalar } from "../../model/filters.js" */
/** @import { Field } from "../../model/shape.js" */
/** @import { Draft } from "./draft.js" */
import { filterOf, OPERATORS, operatorsFor } from "../../model/filters.js";
import { filterKeysOf } from "../../model/shape.js";
import { html, keyed } from "../../ui/lit.js";
import { Action, changed, submitted } from "../../ui/state.js";

const MOST_KEYS = 300;
const MOST_SUGGESTIONS = 30;

/** @type {(draft: Draft, list: Field, close: () => void) => () => unknown} */
export function filterForm(draft, list, close) {
  const keys = filterKeysOf(list).slice(0, MOST_KEYS);
  if (keys.length === 0) {
    return () => html`<p class="muted">These items hold no single value to filter by.</p>`;
  }
  let [key] = keys;
  const scalar = () => /** @type {Scalar} */ (key.type);
  const adding = new Action(async (/** @type {string} */ operator, /** @type {string} */ text) => {
    draft.addFilter(list, filterOf(key.path, scalar(), /** @type {Operator} */ (operator), text));
    close();
  });

  function comparison() {
    const operators = operatorsFor(scalar(), String(key.values[0] ?? ""));
    const suggestions = [...new Set(key.values.map(String))].slice(0, MOST_SUGGESTIONS);
    return html`<select name="operator" aria-label="Comparison">
        ${operators.map((operator) => html`<option value=${operator}>${OPERATORS[operator]}</option>`)}
      </select>
      <input name="value" aria-label="Value" required list="filter-values" placeholder="Value" autocomplete="off" />
      <datalist id="filter-values">${suggestions.map((value) => html`<option value=${value}></option>`)}</datalist>`;
  }

  return () =>
    html`<form class="filter" @submit=${submitted((field) => adding.run(field("operator"), field("value")))}>
      <select aria-label="Keep items whose" @change=${changed((index) => (key = keys[Number(index)]))}>
        ${keys.map(({ path }, index) => html`<option value=${index}>${path.join(" › ")}</option>`)}
      </select>
      ${keyed(key, comparison())}
      <button>Apply</button>
      ${adding.note()}
    </form>`;
}
