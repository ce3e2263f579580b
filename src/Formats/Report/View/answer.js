import { card, html } from "./dom.js";
import { counted } from "./format.js";
import { bulletList, folded } from "./lists.js";

/** @param {string} title @param {string[]} reasons */
export const trouble = (title, reasons) =>
  html("section", { class: "card trouble" }, html("h1", {}, title), bulletList(reasons));

/** @param {{ warnings?: string[] }} plan */
export const warningsCard = ({ warnings = [] }) => warnings.length > 0 && card("Check before you rely on it",
  folded(counted(warnings.length, "warning"), () => bulletList(warnings, warnings.length), warnings.length <= 15));

/** What a run has found. Its words are the server's, which the terminal and the workbook have too. @param {Finding} finding */
export function answer({ headline, tone, lead, tiles, statements, problems }) {
  return html("section", { class: `answer ${tone}` },
    html("h1", {}, headline),
    lead !== null && html("p", { class: "lead" }, lead),
    tiles.length > 0 && html("dl", { class: "tiles" }, ...tiles.map(({ label, value, note }) =>
      html("div", {}, html("dt", {}, label), html("dd", {}, value, html("small", {}, note))))),
    statements.length > 0 && html("div", { class: "proof" }, ...statements.map((text) => html("p", {}, text))),
    problems.length > 0 && html("div", { class: "card problems" }, bulletList(problems)));
}
