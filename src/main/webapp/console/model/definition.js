/** @import { Field } from "./shape.js" */
/** @import { Filter } from "./filters.js" */
import { OPERATORS } from "./filters.js";
import { leavesOf, takesFilters } from "./shape.js";

const TAKEN_TYPES = "Query Mutation Subscription String Int Float Boolean ID Long Date DateTime Json".split(" ");

/** @type {(key: string) => boolean} */
const isName = (key) => /^(?!__)[A-Za-z_]\w{0,200}$/.test(key);

/** @type {(wanted: string, taken: Set<string>) => string} */
function claim(wanted, taken) {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) {
    name = `${wanted}${count}`;
  }
  taken.add(name);
  return name;
}

/** @type {(key: string) => string} */
function plain(key) {
  const words =
    key
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .match(/[A-Za-z0-9]+/g) ?? [];
  return (
    words
      .join("_")
      .slice(0, 60)
      .replace(/^(?=\d)/, "n") || "field"
  );
}

/** @type {(key: string) => string} */
const sourceOf = (key) => ` @source(key: ${JSON.stringify(key)})`;

/** @type {(lines: string[]) => string} */
const block = (lines) => `{\n${lines.join("\n").replace(/^/gm, "  ")}\n}`;

/** @type {(filter: Filter) => { type: string, value: string }} */
function operandOf({ scalar, operator, operands }) {
  const values = operands.map((text) => (scalar === "String" ? JSON.stringify(text) : text));
  return operator === "in"
    ? { type: `[${scalar}]`, value: `[${values.join(", ")}]` }
    : { type: scalar, value: values[0] };
}

/** Writes one schema and its query. Only ticked fields are named in either. */
class Writer {
  /** @type {string[]} */
  declarations = [];
  types = new Set(TAKEN_TYPES);
  /** @type {Map<string, string>} */
  renamed = new Map();

  /**
   * @param {Field} root
   * @param {Set<string>} ticks
   * @param {Map<string, Filter[]>} filters
   */
  constructor(root, ticks, filters) {
    this.ticks = ticks;
    this.filters = filters;
    const paths = leavesOf(root)
      .filter(({ id }) => ticks.has(id))
      .map(({ path }) => path);
    this.names = new Set([...paths, ...[...filters.values()].flat().map(({ keys }) => keys)].flat());
  }

  /** @type {(field: Field) => boolean} */
  isTicked = (field) => leavesOf(field).some((leaf) => this.ticks.has(leaf.id));

  /**
   * A name stands for one key in the whole definition.
   * @type {(key: string) => string}
   */
  nameOf = (key) => {
    const name = isName(key) ? key : (this.renamed.get(key) ?? claim(plain(key), this.names));
    this.renamed.set(key, name);
    return name;
  };

  /** @type {(kind: "type" | "input", key: string, lines: string[]) => string} */
  declare = (kind, key, lines) => {
    const stem = plain(key).replace(/(?:^|_)(.)/g, (whole, letter) => letter.toUpperCase());
    const name = claim(kind === "input" ? `${stem}Filter` : stem, this.types);
    this.declarations.unshift(`${kind} ${name} ${block(lines)}`);
    return name;
  };

  /** @type {(object: Field) => { declared: string, selected: string }[]} */
  members = (object) =>
    object.children.filter(this.isTicked).map((field) => {
      const key = field.path[field.path.length - 1];
      return this.field(field, this.nameOf(key), isName(key) ? "" : sourceOf(key));
    });

  /** @type {(field: Field, name: string, directive: string) => { declared: string, selected: string }} */
  field = (field, name, directive) => {
    const members = this.members(field);
    const declared = members.map((each) => each.declared);
    const type = field.type === "object" ? this.declare("type", name, declared) : field.type;
    const conditions = this.conditions((takesFilters(field) && this.filters.get(field.id)) || [], 0);
    /** @type {(part: "declared" | "selected") => string} */
    const list = (part) => (conditions.length > 0 ? `(${conditions.map((each) => each[part]).join(", ")})` : "");
    const inner = members.length > 0 ? ` ${block(members.map((each) => each.selected))}` : "";
    return {
      declared: `${name}${list("declared")}: ${"[".repeat(field.lists)}${type}${"]".repeat(field.lists)}${directive}`,
      selected: `${name}${list("selected")}${inner}`,
    };
  };

  /** @type {(filters: Filter[], depth: number) => { declared: string, selected: string }[]} */
  conditions = (filters, depth) => {
    const keys = [...new Set(filters.map((filter) => filter.keys[depth]))];
    return keys.map((key) => {
      const name = this.nameOf(key);
      const onKey = filters.filter((filter) => filter.keys[depth] === key);
      const { type, value } = this.condition(name, onKey, depth);
      // A key that is spelled like an operator must say that it is a key.
      const source = isName(key) && !Object.hasOwn(OPERATORS, key) ? "" : sourceOf(key);
      return { declared: `${name}: ${type}${source}`, selected: `${name}: ${value}` };
    });
  };

  /** @type {(name: string, filters: Filter[], depth: number) => { type: string, value: string }} */
  condition = (name, filters, depth) => {
    const nested = filters[0].keys.length > depth + 1;
    if (!nested && filters.length === 1 && filters[0].operator === "eq") {
      return operandOf(filters[0]);
    }
    const parts = nested
      ? this.conditions(filters, depth + 1)
      : filters.map((filter) => ({
          declared: `${filter.operator}: ${operandOf(filter).type}`,
          selected: `${filter.operator}: ${operandOf(filter).value}`,
        }));
    const declared = parts.map((part) => part.declared);
    return { type: this.declare("input", name, declared), value: `{${parts.map((part) => part.selected).join(", ")}}` };
  };
}

/**
 * The schema and query that show the ticked fields and nothing else. Both are empty while nothing is ticked.
 * @type {(root: Field, ticks: Set<string>, filters: Map<string, Filter[]>) => { schema: string, query: string }}
 */
export function definitionOf(root, ticks, filters) {
  const writer = new Writer(root, ticks, filters);
  if (!writer.isTicked(root)) {
    return { schema: "", query: "" };
  }
  const members =
    root.type === "object" && root.lists === 0
      ? writer.members(root)
      : [writer.field(root, root.lists > 0 ? "items" : "value", " @source(root: true)")];
  const mixed = leavesOf(root).some((leaf) => leaf.type === "Json" && ticks.has(leaf.id));
  const query = `type Query ${block(members.map((each) => each.declared))}`;
  return {
    schema: `${[...(mixed ? ["scalar Json"] : []), query, ...writer.declarations].join("\n\n")}\n`,
    query: `${block(members.map((each) => each.selected))}\n`,
  };
}
