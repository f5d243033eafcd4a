/** @import { Screen } from "../../ui/page.js" */
import { heading, tabs } from "../../ui/parts.js";

const TABS = { requests: "Inbox", received: "Shared with me", ask: "Ask for access" };

/** @type {(tab: keyof typeof TABS, view: () => unknown) => Screen} */
export const requestsScreen = (tab, view) => ({
  title: TABS[tab],
  section: "requests",
  view: () => [
    heading("Requests", "What others ask of you, and what you have asked of them."),
    tabs("Requests", TABS, tab),
    view(),
  ],
});
