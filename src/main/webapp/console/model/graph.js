export const ACP = "http://www.w3.org/ns/solid/acp#";
export const ACL = "http://www.w3.org/ns/auth/acl#";

/**
 * Flat, expanded JSON-LD, as the server writes it.
 * @typedef {{ "@id"?: string, "@value"?: string }} Term
 * @typedef {{ "@id": string } & Record<string, any>} Node
 */

/** The triples of an access control resource. Properties are named without the ACP namespace. */
export class Graph {
  /**
   * @param {string} url
   * @param {Node[]} nodes
   */
  constructor(url, nodes) {
    this.url = url;
    this.nodes = new Map(nodes.map((node) => [node["@id"], node]));
  }

  /** @type {(id: string, property: string) => string[]} */
  values = (id, property) =>
    (this.nodes.get(id)?.[ACP + property] ?? []).map((/** @type {Term} */ term) => term["@id"] ?? term["@value"]);

  /** @type {(property: string) => string[]} */
  allValues = (property) => [...this.nodes.keys()].flatMap((id) => this.values(id, property));

  /** @type {(property: string, value: string) => string[]} */
  subjects = (property, value) => [...this.nodes.keys()].filter((id) => this.values(id, property).includes(value));

  /** @type {(id: string, property: string, value: string, type?: string) => void} */
  add = (id, property, value, type) => {
    const node = this.nodes.get(id) ?? { "@id": id, ...(type && { "@type": [ACP + type] }) };
    this.nodes.set(id, node);
    if (!this.values(id, property).includes(value)) {
      node[ACP + property] = [...(node[ACP + property] ?? []), { "@id": value }];
    }
  };

  /** @type {(id: string, property: string, value: string) => void} */
  remove = (id, property, value) => {
    const node = this.nodes.get(id);
    if (node?.[ACP + property]) {
      node[ACP + property] = node[ACP + property].filter(
        (/** @type {Term} */ term) => (term["@id"] ?? term["@value"]) !== value,
      );
    }
  };

  /** @type {(stem: string) => string} */
  freshId = (stem) => `${this.url}#${stem}-${crypto.randomUUID()}`;

  toJSON() {
    return [...this.nodes.values()];
  }
}
