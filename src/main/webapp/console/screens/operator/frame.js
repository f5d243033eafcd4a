/** @import { Screen } from "../../ui/page.js" */
import { me } from "../../api/account.js";
import { empty, heading, tabs } from "../../ui/parts.js";

const TABS = { registry: "Registry", settings: "Settings", jobs: "Jobs" };

/** @type {(tab: keyof typeof TABS, open: () => () => unknown) => Screen} */
export function operatorScreen(tab, open) {
  const view = me.operator && open();
  return {
    title: TABS[tab],
    section: "registry",
    view: () => [
      heading("Operator", "How the server is set up and how it is doing. Nobody's data is open to you here."),
      view
        ? [tabs("Operator", TABS, tab), view()]
        : empty("This page is for operators", "Your WebID is not on their list."),
    ],
  };
}
