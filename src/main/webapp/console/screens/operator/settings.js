/** @import { Screen } from "../../ui/page.js" */
import { fetchJson } from "../../api/http.js";
import { html, nothing } from "../../ui/lit.js";
import { table } from "../../ui/parts.js";
import { Loaded } from "../../ui/state.js";
import { operatorScreen } from "./frame.js";

/** @type {(source: string) => string} */
const plainly = (source) =>
  source
    .replace(/^(SysPropConfigSource|System Properties.*)$/, "system property")
    .replace(/^(EnvConfigSource|Environment Var.*)$/, "environment");

/** @type {(setting: { key: string, value: string, source: string, badValueIgnored: boolean }) => unknown[]} */
const cellsOf = ({ key, value, source, badValueIgnored }) => [
  html`<code>${key}</code>`,
  value ? html`<code>${value}</code>` : html`<span class="muted">empty</span>`,
  html`<span class=${source === "default" ? "muted" : ""}>${plainly(source)}</span>
    ${badValueIgnored ? html`<span class="badge source">Its value is bad, and is ignored</span>` : nothing}`,
];

/** @type {() => Screen} */
export const settings = () =>
  operatorScreen("settings", () => {
    const inForce = new Loaded(() => fetchJson("/operator/settings"));
    return () =>
      html`<div class="card">
        ${inForce.show((all) => table(["Setting", "In force", "From"], all.settings.map(cellsOf)))}
      </div>`;
  });
