/**
 * @typedef {null | boolean | string | Numeral | JsonArray | JsonObject} Json
 * @typedef {Json[]} JsonArray
 * @typedef {{ [key: string]: Json }} JsonObject
 */

/** A number as it was written. A double would show 1.20 as 1.2, and round a long account number. */
export class Numeral {
  /** @param {string} text */
  constructor(text) {
    this.text = text;
  }

  toString() {
    return this.text;
  }
}

/** @type {(key: string, value: unknown, context?: { source?: string }) => unknown} */
const keepNumbers = (key, value, context) =>
  typeof value === "number" ? new Numeral(context?.source ?? String(value)) : value;

/** @type {(text: string) => Json} */
export const parseJson = (text) => JSON.parse(text, keepNumbers);

/** @type {(value: Json | undefined) => value is JsonObject} */
export const isObject = (value) =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Numeral);

/** @type {(value: Json | undefined) => value is JsonObject | JsonArray} */
export const isBranch = (value) => Array.isArray(value) || isObject(value);

/**
 * What an object holds under a key, and null if that is nothing. Inherited names such as "constructor" are no keys.
 * @type {(value: Json, key: string) => Json}
 */
export const member = (value, key) => (isObject(value) && Object.hasOwn(value, key) ? value[key] : null);

/** @type {(bytes: Uint8Array, contentType: string) => string} */
export function decodeText(bytes, contentType) {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return new TextDecoder("utf-16le").decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return new TextDecoder("utf-16be").decode(bytes);
  }
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(contentType)?.[1]).decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}
