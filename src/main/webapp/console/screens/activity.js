/** @import { Screen } from "../ui/page.js" */
import { fetchJson, withQuery } from "../api/http.js";
import { chart } from "../ui/chart.js";
import { agent, counted, place, timeOf } from "../ui/format.js";
import { html, nothing } from "../ui/lit.js";
import { link } from "../ui/page.js";
import { empty, heading, purposes, table } from "../ui/parts.js";
import { changed, Loaded, Paged } from "../ui/state.js";

/**
 * @typedef {{ id: string, type: string[], purpose?: string[], name?: string }} Part
 * @typedef {{ name: string, summary: string, published: string, actor: Part[], object: Part[], instrument: Part[] }} AuditEvent
 */

const DAYS = 14;
const MOST_CHARTED = 5000;
const KINDS = { "resource-read": "Reads by others", "request-denied": "Refused attempts", "": "Everything" };

/** @type {(resource: string | undefined) => Promise<{ days: { day: Date, count: number }[], total: number, cut: boolean }>} */
async function readsByDay(resource) {
  const today = new Date();
  const days = Array.from({ length: DAYS }, (unused, index) => ({
    day: new Date(today.getFullYear(), today.getMonth(), today.getDate() + index + 1 - DAYS),
    count: 0,
  }));
  const criteria = { name: "resource-read", resource, from: days[0].day.toISOString(), pageSize: "1000" };
  let total = 0;
  let cursor;
  do {
    /** @type {{ items: AuditEvent[], nextCursor?: string }} */
    const page = await fetchJson(withQuery("/audit", { ...criteria, cursor }));
    for (const { published } of page.items) {
      const time = new Date(published);
      (days.findLast(({ day }) => day <= time) ?? days[0]).count++;
    }
    total += page.items.length;
    cursor = page.nextCursor;
  } while (cursor && total < MOST_CHARTED);
  return { days, total, cut: cursor !== undefined };
}

/** @type {(event: AuditEvent) => unknown[]} */
function cellsOf({ name, summary, published, actor, object, instrument }) {
  const subject = object.find(({ type }) => !type[0].startsWith("SolidAccess"));
  const grants = instrument.filter(({ type }) => type.includes("SolidAccessGrant"));
  const purpose = { purposes: grants.flatMap((grant) => grant.purpose ?? []) };
  const read = grants.length > 0 ? html`Read with a grant. Purpose: ${purposes(purpose)}` : "Read by a policy";
  return [
    timeOf(published),
    actor.length > 0 ? agent(actor[0].id) : name in KINDS ? "Not identified" : "Podlens",
    name === "resource-read" ? read : summary,
    subject?.name ? html`<bdi>${subject.name}</bdi>` : subject && place(subject.id),
  ];
}

/** @type {(parameters: URLSearchParams) => Screen} */
export function activity(parameters) {
  const resource = parameters.get("resource") ?? undefined;
  let name = "resource-read";
  const reads = new Loaded(() => readsByDay(resource));
  /** @type {Paged<AuditEvent>} */
  const events = new Paged((cursor) => fetchJson(withQuery("/audit", { name, resource, cursor })));
  const choose = changed((kind) => {
    name = kind;
    events.loaded.reload();
  });
  const refresh = () => Promise.all([reads.reload(), events.loaded.reload()]);
  const actions = html`${resource ? html`<a class="button" href=${link("activity")}>All my data</a>` : nothing}
    <button @click=${refresh}>Refresh</button>`;
  return {
    title: "Activity",
    section: "activity",
    view: () =>
      html`${heading("Activity", html`Who read ${resource ? place(resource) : "your data"}, and when.`, actions)}
        <section class="card" aria-labelledby="reads">
          <h2 id="reads">Reads in the last ${DAYS} days</h2>
          ${reads.show(
            ({ days, total, cut }) =>
              html`<p class="muted">${cut ? "The newest" : ""} ${counted(total, "read")} by others</p>
                ${chart(days)}`,
          )}
        </section>
        <section class="card" aria-labelledby="events">
          <div class="toolbar">
            <h2 id="events">Events</h2>
            <select aria-label="Kind of event" @change=${choose}>
              ${Object.entries(KINDS).map(([kind, label]) => html`<option value=${kind}>${label}</option>`)}
            </select>
          </div>
          ${events.show(
            (items) => table(["When", "Who", "What happened", "Data"], items.map(cellsOf)),
            empty("Nothing yet", "Each time that someone else reads your data or is refused, it is listed here."),
          )}
        </section>`,
  };
}
