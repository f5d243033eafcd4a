import { me } from "../api/account.js";
import { config } from "../api/config.js";
import { ACP } from "../model/graph.js";
import { decoded } from "../model/places.js";
import { html } from "./lit.js";

const GROUPS = new Map([
  [`${ACP}PublicAgent`, "Anyone on the web"],
  [`${ACP}AuthenticatedAgent`, "Anyone who is signed in"],
  [`${ACP}CreatorAgent`, "Whoever created it"],
]);

/** @type {(count: number, one: string, many?: string) => string} */
export const counted = (count, one, many = `${one}s`) => `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

/** @type {(time: string) => string} */
export const dateOf = (time) => new Date(time).toLocaleDateString(undefined, { dateStyle: "medium" });

/** @type {(time: string) => string} */
export const timeOf = (time) => new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/** @type {(bytes: number) => string} */
export function sizeOf(bytes) {
  if (bytes < 1000) {
    return counted(bytes, "byte");
  }
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** @type {(url: string) => string} */
export const pathOf = (url) => (url.startsWith(`${config.baseUrl}/`) ? decoded(url.slice(config.baseUrl.length)) : url);

/**
 * Only a WebID of this server is shortened: anyone can call himself "bob" on a server of his own.
 * @type {(webId: string) => string}
 */
export function shortName(webId) {
  const local = webId.startsWith(`${config.baseUrl}/`) ? webId.slice(config.baseUrl.length) : "";
  return GROUPS.get(webId) ?? /^\/([a-z0-9-]+)\/profile\/card#me$/.exec(local)?.[1] ?? webId;
}

/** @type {(webId: string) => unknown} */
export const agent = (webId) =>
  html`<bdi class="agent" title=${webId}>${webId === me.webId ? "You" : shortName(webId)}</bdi>`;

/** @type {(url: string) => unknown} */
export const place = (url) => html`<bdi class="path">${pathOf(url)}</bdi>`;

/** @type {(days: number) => string} */
export function dayFromNow(days) {
  const day = new Date();
  day.setDate(day.getDate() + days);
  return [day.getFullYear(), day.getMonth() + 1, day.getDate()].map((part) => String(part).padStart(2, "0")).join("-");
}

/** @type {(day: string) => string} */
export const endOfDay = (day) => new Date(`${day}T23:59:59`).toISOString();
