/** @import { Stored } from "../../api/storage.js" */
/** @import { Definition, Selection } from "../../api/views.js" */
/** @import { Filter } from "../../model/filters.js" */
/** @import { Field } from "../../model/shape.js" */
import { Problem } from "../../api/http.js";
import { preview } from "../../api/views.js";
import { definitionOf } from "../../model/definition.js";
import { marksOf } from "../../model/marks.js";
import { idOf, leavesOf, shapeOf } from "../../model/shape.js";
import { JsonTree } from "../../ui/json-tree.js";
import { redraw } from "../../ui/page.js";

const PAUSE_MS = 200;

/** A definition in the making, and what the server makes of a sample with it. */
export class Draft {
  /** @type {Set<string>} */
  ticks = new Set();
  /** @type {Map<string, Filter[]>} */
  filters = new Map();
  /** @type {Selection} */
  selection = { type: "graphql", schema: "", query: "" };
  /** Whether the text comes from the ticks, and not from the keyboard or the registry. */
  generated = true;
  /** @type {Definition | undefined} */
  registered;
  /** @type {JsonTree | undefined} */
  result;
  /** @type {Error | undefined} */
  error;
  /** Whether the result on the screen is behind the text. */
  stale = false;
  turn = 0;

  /** @param {Stored[]} samples */
  constructor(samples) {
    this.samples = samples;
    this.sample = samples[0];
    this.shape = this.infer();
    this.source = new JsonTree(this.sample.json ?? null, new Map());
  }

  // A folder can hold lists beside objects. Only documents like the one on the screen add to the fields.
  infer = () => {
    const alike = this.samples.filter(({ json }) => Array.isArray(json) === Array.isArray(this.sample.json));
    const documents = alike.map(({ json }) => json ?? null);
    return shapeOf(documents, this.filters);
  };

  /** @type {(field: Field, on: boolean) => void} */
  tick = (field, on) => {
    leavesOf(field).forEach(({ id }) => (on ? this.ticks.add(id) : this.ticks.delete(id)));
    this.generate();
  };

  /** @type {(list: Field, filter: Filter) => void} */
  addFilter = (list, filter) => {
    const others = (this.filters.get(list.id) ?? []).filter(
      ({ keys, operator }) => idOf(keys) !== idOf(filter.keys) || operator !== filter.operator,
    );
    this.filters.set(list.id, [...others, filter]);
    this.reshape();
  };

  /** @type {(list: Field, filter: Filter) => void} */
  removeFilter = (list, filter) => {
    this.filters.set(list.id, this.filters.get(list.id)?.filter((each) => each !== filter) ?? []);
    this.reshape();
  };

  /** @type {(sample: Stored) => void} */
  useSample = (sample) => {
    this.sample = sample;
    this.source = new JsonTree(sample.json ?? null);
    this.result = undefined;
    this.reshape();
  };

  /** A tick that is no longer on the screen is forgotten, so that it cannot come back unnoticed. */
  reshape = () => {
    this.shape = this.infer();
    this.ticks = new Set(
      leavesOf(this.shape)
        .map(({ id }) => id)
        .filter((id) => this.ticks.has(id)),
    );
    (this.generated ? this.generate : this.refresh)();
  };

  generate = () => {
    this.use({ type: "graphql", ...definitionOf(this.shape, this.ticks, this.filters) });
    this.generated = true;
  };

  /** @type {(selection: Selection, registered?: Definition) => void} */
  use = ({ type, schema, query }, registered) => {
    Object.assign(this, { selection: { type, schema, query }, registered, generated: false });
    this.refresh();
  };

  refresh = () => {
    const turn = ++this.turn;
    this.stale = true;
    redraw();
    setTimeout(async () => {
      const outcome = turn === this.turn && (await this.project());
      if (turn === this.turn) {
        Object.assign(this, outcome, { stale: false });
        redraw();
      }
    }, PAUSE_MS);
  };

  /** @returns {Promise<{ source: JsonTree, result: JsonTree | undefined, error: unknown }>} */
  async project() {
    const { sample, selection } = this;
    const json = sample.json ?? null;
    if (selection.query.trim() === "") {
      return { source: new JsonTree(json, new Map()), result: undefined, error: undefined };
    }
    try {
      const result = await preview(selection, sample.url);
      const marks = marksOf(json, result, selection, this.generated ? this.filters : new Map());
      return { source: new JsonTree(json, marks), result: new JsonTree(result), error: undefined };
    } catch (error) {
      return { source: new JsonTree(json), result: undefined, error };
    }
  }

  /** @type {(part: "schema" | "query") => string | undefined} */
  faultIn = (part) =>
    this.error instanceof Problem
      ? this.error.violations.find(({ field }) => field.endsWith(part))?.message
      : undefined;
}
