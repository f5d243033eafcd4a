/** @import { Credential } from "./credentials.js" */
import { covers } from "../model/places.js";
import { readersOf } from "../model/readers.js";
import { me } from "./account.js";
import { findAllCredentials } from "./credentials.js";
import { policiesAt } from "./policies.js";

/** @type {() => Promise<Credential[]>} */
export const myGrants = () => findAllCredentials({ type: "SolidAccessGrant", status: "Active", fromAgent: me.webId });

/** @type {(grant: Credential, url: string) => boolean} */
export const namesPartOf = ({ resources }, url) => resources.some((each) => covers(url, each));

/** @type {(grant: Credential, url: string) => boolean} */
export const touches = (grant, url) =>
  namesPartOf(grant, url) || (grant.inherit && grant.resources.some((each) => covers(each, url)));

/**
 * Who could read what is put at a place, by the policies and grants that exist already.
 * @type {(url: string) => Promise<string[]>}
 */
export async function audienceOf(url) {
  const [policies, grants] = await Promise.all([policiesAt(url), myGrants()]);
  const byPolicy = readersOf(policies, me.webId).map(({ agent }) => agent);
  return [...new Set([...byPolicy, ...grants.filter((grant) => touches(grant, url)).map(({ to }) => to)])];
}
