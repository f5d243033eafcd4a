/** @import { Graph } from "./graph.js" */
import { ACL, ACP } from "./graph.js";

export const ANYONE = `${ACP}PublicAgent`;
export const SIGNED_IN = `${ACP}AuthenticatedAgent`;

/**
 * @typedef {object} Policy
 * @property {Graph} graph
 * @property {string} id
 * @property {"apply" | "access"} link
 * @property {string} resource whose access control resource holds it
 * @property {boolean} whole false if it holds for a folder but not its members, or the other way round
 */

/**
 * @typedef {object} Reader
 * @property {string} agent a WebID, or one of ACP's names for a group
 * @property {Policy} policy
 * @property {boolean} controls whether it may change the policies, and so let itself in
 * @property {boolean} conditional whether that depends on its app or its identity provider
 */

/**
 * The policies that hold for the last of some resources, each of which contains the next.
 * @type {(chain: { resource: string, graph: Graph }[]) => Policy[]}
 */
export function policiesOf(chain) {
  return chain.flatMap(({ resource, graph }, index) => {
    const links = ["accessControl", "memberAccessControl"];
    const counted = index < chain.length - 1 ? links.slice(1) : links.slice(0, resource.endsWith("/") ? 2 : 1);
    return /** @type {const} */ (["apply", "access"]).flatMap((link) => {
      const sets = counted.map((each) => graph.allValues(each).flatMap((control) => graph.values(control, link)));
      return [...new Set(sets.flat())].map((id) => ({
        graph,
        id,
        link,
        resource,
        whole: sets.every((set) => set.includes(id)),
      }));
    });
  });
}

/**
 * The console cannot know a reader's app or provider, so `lucky` says whether conditions on them are met.
 * @type {(graph: Graph, matcher: string, agent: string, lucky: boolean) => boolean}
 */
function matches(graph, matcher, agent, lucky) {
  const [agents, clients, issuers, credentials] = ["agent", "client", "issuer", "vc"].map((property) =>
    graph.values(matcher, property),
  );
  /** @type {(values: string[], kind: string) => boolean} */
  const admits = (values, kind) =>
    values.length === 0 || values.includes(`${ACP}Public${kind}`) || (lucky && agent !== ANYONE);
  const names = agent === ANYONE ? [ANYONE] : [ANYONE, SIGNED_IN, agent];
  return (
    credentials.length === 0 &&
    agents.length + clients.length + issuers.length > 0 &&
    (agents.length === 0 || names.some((name) => agents.includes(name))) &&
    admits(clients, "Client") &&
    admits(issuers, "Issuer")
  );
}

/** @type {(policy: Policy, agent: string, lucky: boolean) => boolean} */
function applies({ graph, id }, agent, lucky) {
  const [allOf, anyOf, noneOf] = ["allOf", "anyOf", "noneOf"].map((property) => graph.values(id, property));
  return (
    allOf.length + anyOf.length > 0 &&
    allOf.every((matcher) => matches(graph, matcher, agent, lucky)) &&
    (anyOf.length === 0 || anyOf.some((matcher) => matches(graph, matcher, agent, lucky))) &&
    !noneOf.some((matcher) => matches(graph, matcher, agent, !lucky))
  );
}

/** @type {(policy: Policy, effect: "allow" | "deny", controls: boolean) => boolean} */
function has({ graph, id, link }, effect, controls) {
  const modes = graph.values(id, effect);
  if (controls) {
    return modes.includes(`${ACL}Control`) || (link === "access" && modes.includes(`${ACL}Write`));
  }
  return link === "apply" && modes.includes(`${ACL}Read`);
}

/** @type {(policy: Policy, link: string) => string[]} */
const agentsUnder = ({ graph, id }, link) =>
  graph.values(id, link).flatMap((matcher) => graph.values(matcher, "agent"));

/**
 * The groups, those whom a policy names, and those who are spared a denial that may hit the rest of their group.
 * @type {(policy: Policy, policies: Policy[]) => string[]}
 */
function candidatesOf(policy, policies) {
  const denials = policies.filter(({ graph, id }) => graph.values(id, "deny").length > 0);
  const spared = denials.flatMap((denial) => agentsUnder(denial, "noneOf"));
  const named = [...agentsUnder(policy, "allOf"), ...agentsUnder(policy, "anyOf"), ...spared].filter(
    (agent) => ![ANYONE, SIGNED_IN, `${ACP}OwnerAgent`].includes(agent),
  );
  return [ANYONE, SIGNED_IN, ...new Set(named)];
}

/**
 * Everyone but the owner whom the policies may let in, once for each policy that does. In doubt, a reader is listed.
 * @type {(policies: Policy[], owner: string) => Reader[]}
 */
export function readersOf(policies, owner) {
  /** @type {(agent: string, controls: boolean, lucky: boolean) => boolean} */
  const isDenied = (agent, controls, lucky) =>
    policies.some((each) => (each.whole || lucky) && has(each, "deny", controls) && applies(each, agent, lucky));
  return policies.flatMap((policy) => {
    const found = candidatesOf(policy, policies).flatMap((agent) => {
      const controls = [true, false].find((each) => has(policy, "allow", each) && !isDenied(agent, each, false));
      if (agent === owner || controls === undefined || !applies(policy, agent, true)) {
        return [];
      }
      return [
        { agent, policy, controls, conditional: !applies(policy, agent, false) || isDenied(agent, controls, true) },
      ];
    });
    return found.filter((reader) => reader.agent !== SIGNED_IN || found[0].agent !== ANYONE);
  });
}
