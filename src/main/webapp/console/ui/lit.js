// Templates put every value into the page as text or as an attribute, never as markup.
export { html, nothing, render, svg } from "/console/vendor/lit-html/lit-html.js";
export { keyed } from "/console/vendor/lit-html/directives/keyed.js";
export { live } from "/console/vendor/lit-html/directives/live.js";
export { repeat } from "/console/vendor/lit-html/directives/repeat.js";
