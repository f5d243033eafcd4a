/** @import { Json, JsonArray, JsonObject } from "../model/json.js" */
/** @import { Marks } from "../model/marks.js" */
import { isBranch } from "../model/json.js";
import { counted } from "./format.js";
import { html, nothing } from "./lit.js";
import { pressed } from "./state.js";

/** @typedef {JsonObject | JsonArray} Branch */

const PAGE = 50;
const ROWS_AT_FIRST = 150;
const LONGEST_TEXT = 300;

/** A JSON value that draws only what is unfolded, a page at a time, so its size does not matter. */
export class JsonTree {
  /** @type {Map<Branch, number>} how many members each open branch shows */
  open = new Map();
  /** @type {Set<string>} */
  unabridged = new Set();
  /** @type {WeakMap<Branch, string[]>} */
  keys = new WeakMap();
  rowsLeft = ROWS_AT_FIRST;

  /**
   * @param {Json} root
   * @param {Marks} [marks] what a view shows of it; the rest is marked as hidden
   */
  constructor(root, marks) {
    this.root = root;
    this.marks = marks;
    this.unfold(root, 0);
  }

  /** @type {(branch: Branch) => string[]} */
  keysOf = (branch) => {
    let keys = this.keys.get(branch) ?? Object.keys(branch);
    const shown = this.marks?.get(branch);
    if (!this.keys.has(branch) && shown && keys.length > PAGE) {
      // In a long list, what is shared must not lie pages down.
      keys = [...keys.filter((key) => shown.has(key)), ...keys.filter((key) => !shown.has(key))];
    }
    this.keys.set(branch, keys);
    return keys;
  };

  /** @type {(branch: Branch, key: string) => boolean} */
  isHidden = (branch, key) => this.marks !== undefined && !this.marks.get(branch)?.has(key);

  /** @type {(value: Json, depth: number) => void} */
  unfold = (value, depth) => {
    if (isBranch(value) && (this.rowsLeft > 0 || depth === 0)) {
      const keys = this.keysOf(value).slice(0, PAGE);
      this.open.set(value, PAGE);
      this.rowsLeft -= keys.length;
      keys
        .filter((key) => !this.marks?.size || !this.isHidden(value, key))
        .forEach((key) => this.unfold(/** @type {JsonObject} */ (value)[key], depth + 1));
    }
  };

  /** @type {(value: Json) => unknown} */
  leaf = (value) => {
    if (isBranch(value)) {
      return html`<span class="size">${Array.isArray(value) ? "empty list" : "empty"}</span>`;
    }
    if (typeof value !== "string") {
      return html`<span class="value literal">${String(value)}</span>`;
    }
    if (value.length <= LONGEST_TEXT || this.unabridged.has(value)) {
      return html`<bdi class="value">"${value}"</bdi>`;
    }
    return html`<bdi class="value">"${value.slice(0, LONGEST_TEXT)}…</bdi>
      <button class="quiet" @click=${pressed(() => this.unabridged.add(value))}>Show all</button>`;
  };

  /** @type {(branch: Branch, key: string, inHidden: boolean) => unknown} */
  row = (branch, key, inHidden) => {
    const value = /** @type {JsonObject} */ (branch)[key];
    const hidden = this.isHidden(branch, key);
    const name = html`<bdi class="key">${Array.isArray(branch) ? `#${Number(key) + 1}` : key}</bdi>`;
    const tag = hidden && !inHidden ? html`<span class="tag">hidden</span>` : nothing;
    const mark = hidden ? "is-hidden" : this.marks ? "is-shown" : "";
    if (!isBranch(value) || this.keysOf(value).length === 0) {
      return html`<li class="leaf ${mark}">${name} ${this.leaf(value)} ${tag}</li>`;
    }
    const open = this.open.has(value);
    const toggle = pressed(() => (open ? this.open.delete(value) : this.open.set(value, PAGE)));
    return html`<li class=${mark}>
      <button class="fold" aria-expanded=${open} @click=${toggle}>
        ${name} <span class="size">${counted(this.keysOf(value).length, Array.isArray(value) ? "item" : "field")}</span>
        ${tag}
      </button>
      ${open ? this.members(value, hidden) : nothing}
    </li>`;
  };

  /** @type {(branch: Branch, inHidden: boolean) => unknown} */
  members = (branch, inHidden) => {
    const keys = this.keysOf(branch);
    const count = this.open.get(branch) ?? PAGE;
    const more = html`<li>
      <button class="quiet" @click=${pressed(() => this.open.set(branch, count + 4 * PAGE))}>
        Show more of ${counted(keys.length - count, "other")}
      </button>
    </li>`;
    return html`<ul>
      ${keys.slice(0, count).map((key) => this.row(branch, key, inHidden))} ${keys.length > count ? more : nothing}
    </ul>`;
  };

  /** @type {(label: string) => unknown} */
  view = (label) =>
    html`<div class="tree json" role="group" aria-label=${label} tabindex="0">
      ${isBranch(this.root) && this.keysOf(this.root).length > 0 ? this.members(this.root, false) : this.leaf(this.root)}
    </div>`;
}
