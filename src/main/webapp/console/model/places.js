/**
 * A URL with its dot segments resolved and with no query or fragment, or an empty text if it is no http(s) URL.
 * @type {(text: string) => string}
 */
export function placeOf(text) {
  try {
    const url = new URL(text);
    return /^https?:$/.test(url.protocol) ? url.origin + url.pathname : "";
  } catch {
    return "";
  }
}

/** @type {(text: string) => string} */
export function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** @type {(url: string) => boolean} */
export const isFolder = (url) => url.endsWith("/");

/** @type {(first: string, second: string) => boolean} */
export const samePlace = (first, second) => decoded(first) === decoded(second);

/** @type {(outer: string, inner: string) => boolean} */
export const covers = (outer, inner) =>
  isFolder(outer) ? decoded(inner).startsWith(decoded(outer)) : samePlace(outer, inner);

/** @type {(url: string) => string} */
export function nameOf(url) {
  const bare = url.replace(/\/$/, "");
  return decoded(bare.slice(bare.lastIndexOf("/") + 1));
}

/**
 * The pod's root, each folder on the way, and the place itself.
 * @type {(url: string) => string[]}
 */
export function trailOf(url) {
  const { origin, pathname } = new URL(url);
  return [...pathname.matchAll(/[^/]+\/?/g)].map((match) => origin + pathname.slice(0, match.index) + match[0]);
}

/**
 * The URL of a name, or of names with slashes between them, in a folder.
 * @type {(folder: string, path: string) => string}
 */
export function placeIn(folder, path) {
  const names = path.split("/");
  if (names.some((name) => /^\.{0,2}$/.test(name))) {
    throw new Error("A name cannot be empty, or only dots.");
  }
  return folder + names.map(encodeURIComponent).join("/");
}
