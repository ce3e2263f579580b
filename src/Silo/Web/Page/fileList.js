import { button, byId, html, refill } from "../../../Formats/Report/View/dom.js";
import { describeLine } from "./mapping.js";

/** @type {Record<Role, string>} */
const roleNames = { instance: "Network", today: "Today", scenarios: "What-ifs", mapping: "Mapping" };

/** @param {string} text @param {string} verb @param {string} subject @param {() => unknown} action */
const undoable = (text, verb, subject, action) => html("li", {}, `${text} `, button(verb, action, { "aria-label": `${verb} ${subject}` }));

/**
 * Lists what runs are made from: the files, the choices of depots and the answers. Each has a way back.
 * @param {import("./input.js").Input} input @param {() => unknown} reread
 */
export function showInput(input, reread) {
  const after = (/** @type {() => unknown} */ change) => () => {
    change();
    input.changed();
    reread();
  };
  const isInUse = (/** @type {Role} */ role, /** @type {File} */ file) => (role !== "today" && role !== "scenarios") || input[role] === file;
  refill(byId("files"),
    input.files.length > 0 && input.network.length === 0 && html("li", {}, "Network: still to be dropped"),
    ...input.files.map((dropped) => {
      const roles = dropped.roles.filter((role) => isInUse(role, dropped.file)).map((role) => roleNames[role]).join(", ");
      return undoable(`${roles || "Not used"}: ${dropped.file.name}`, "Remove", dropped.file.name, after(() => input.remove(dropped)));
    }),
    ...[...input.depotChoices].map(([id, { label, status }]) =>
      undoable(`${status === "open" ? "Kept open" : "Shut"}: ${label}`, "Undo", label, after(() => input.depotChoices.delete(id)))));
  byId("start-again").hidden = input.files.length === 0;
  byId("answers").hidden = input.mapping.length === 0;
  refill(byId("answer-list"), ...input.mapping.map((line) =>
    undoable(describeLine(line), "Undo", describeLine(line), after(() => input.undo(line)))));
}
