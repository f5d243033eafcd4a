/** @import { Json } from "./json.js" */
import { isBranch, member } from "./json.js";

/**
 * @typedef {"String" | "Float" | "Boolean"} Scalar
 * @typedef {"eq" | "in" | "gt" | "gte" | "lt" | "lte" | "after" | "before"} Operator
 * @typedef {{ keys: string[], scalar: Scalar, operator: Operator, operands: string[] }} Filter
 */

/** @type {Record<Operator, string>} */
export const OPERATORS = {
  eq: "is",
  in: "is one of",
  gt: "is more than",
  gte: "is at least",
  lt: "is less than",
  lte: "is at most",
  after: "is after",
  before: "is before",
};

/** @type {(scalar: Scalar, sample: string) => Operator[]} */
export function operatorsFor(scalar, sample) {
  if (scalar === "String") {
    return /^\d{4}-\d\d-\d\d/.test(sample) ? ["after", "before", "eq"] : ["eq", "in"];
  }
  return scalar === "Float" ? ["eq", "gt", "gte", "lt", "lte", "in"] : ["eq"];
}

/**
 * Makes a filter of what someone typed, or throws an error that says what is wrong with it.
 * @type {(keys: string[], scalar: Scalar, operator: Operator, text: string) => Filter}
 */
export function filterOf(keys, scalar, operator, text) {
  const parts = operator === "in" ? text.split(",").map((part) => part.trim()) : [text];
  const operands = scalar === "String" ? parts : parts.map((part) => part.trim());
  if (scalar === "Float" && !operands.every((part) => /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(part))) {
    throw new Error("Write a number, such as 12.50 or -3.");
  }
  if (scalar === "Boolean" && !/^(true|false)$/.test(operands[0])) {
    throw new Error("Write true or false.");
  }
  if ((operator === "after" || operator === "before") && Number.isNaN(instantOf(text))) {
    throw new Error("Write a date, such as 2030-01-31.");
  }
  return { keys, scalar, operator, operands };
}

/** @type {(filter: Filter) => string} */
export const describeFilter = (filter) =>
  `${filter.keys.join(" › ")} ${OPERATORS[filter.operator]} ${filter.operands.join(", ")}`;

/** @type {(text: string) => number} */
function instantOf(text) {
  const time = /^\d{4}-\d\d-\d\d/.test(text) ? text.replace(" ", "T") : "";
  return Date.parse(/T[\d:.]+$/.test(time) ? `${time}Z` : time);
}

/** @type {(filter: Filter, value: string, operand: string) => boolean} */
function holds({ scalar, operator }, value, operand) {
  const difference = Number(value) - Number(operand);
  const equal = scalar === "Float" ? difference === 0 : value === operand;
  return {
    eq: () => equal,
    in: () => equal,
    gt: () => difference > 0,
    gte: () => difference >= 0,
    lt: () => difference < 0,
    lte: () => difference <= 0,
    after: () => instantOf(value) > instantOf(operand),
    before: () => instantOf(value) < instantOf(operand),
  }[operator]();
}

/**
 * A guess at whether the server keeps an item. It picks the fields to offer; the result always comes from the server.
 * @type {(filters: Filter[], item: Json) => boolean}
 */
export const keeps = (filters, item) =>
  filters.every((filter) => {
    const value = filter.keys.reduce(member, item);
    return value !== null && !isBranch(value) && filter.operands.some((each) => holds(filter, String(value), each));
  });
