import { covers } from "../model/places.js";
import { config } from "./config.js";
import { fetchJson, send } from "./http.js";

/** @type {{ webId: string, operator: boolean, mayRegister: boolean, pods: string[] }} */
export const me = { webId: "", operator: false, mayRegister: false, pods: [] };

/** @returns {Promise<void>} */
export async function loadAccount() {
  const [account, paths] = await Promise.all([fetchJson("/me"), fetchJson("/list")]);
  Object.assign(me, account, { pods: paths.map((/** @type {string} */ path) => config.baseUrl + path) });
}

/** @returns {Promise<void>} */
export async function createPod() {
  await send("/provision", { json: {} });
  await loadAccount();
}

/** @type {(url: string) => boolean} */
export const isMine = (url) => me.pods.some((pod) => covers(pod, url));
