import { button, html } from "../../../Formats/Report/View/dom.js";
import { ignore } from "./mapping.js";

/**
 * @param {string} label @param {[value: string, text: string][]} options
 * @param {string} chosen @param {(option: string) => void} choose
 */
export function choice(label, options, chosen, choose) {
  const select = html("select", { "aria-label": label }, ...options.map(([value, text]) => html("option", { value }, text)));
  select.value = chosen;
  select.addEventListener("change", () => choose(select.value));
  return select;
}

/** Each field of a table with its meaning. @param {InspectedTable} read @returns {[string, string][]} */
export const fieldOptions = (read) => read.fields.map((field) => [field, `${field}: ${read.meanings[field]}`]);

/** @param {Answer} reading @param {string | undefined} meaning Of its field. @param {Remap} answer */
function control({ text, line, needsValue }, meaning, answer) {
  if (!needsValue) {
    const offer = button(text, () => answer({ ...line, note: text }));
    if (meaning) offer.append(html("small", {}, meaning));
    return offer;
  }

  const value = html("input", { "aria-label": line.field, value: line.value, size: 8, required: "" });
  const form = html("form", { class: "row" }, html("label", {}, `${line.field} `, value), html("button", {}, "Use this value"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    answer({ ...line, value: value.value.trim() });
  });
  return form;
}

/** @param {Question} question @param {Remap} answer @param {InspectedTable[]} tables */
function questionBox({ place, text, readings }, answer, tables) {
  const tableOf = (/** @type {MappingLine} */ line) => tables.find((read) => read.scope === line.table);
  const controls = readings.map((reading) =>
    control(reading, reading.line.heading && tableOf(reading.line)?.meanings[reading.line.field], answer));

  // A column that may be ignored may also be any field that is not offered.
  const column = readings.some(({ line }) => line.heading === "*") && readings.find(({ line }) => line.field === ignore)?.line;
  const read = column && tableOf(column);
  const other = column && read && choice(`Another field for ${column.heading}`, [["", "Another field…"], ...fieldOptions(read)], "",
    (field) => answer({ ...column, field }));
  return html("fieldset", { class: "question" }, html("legend", {}, place || "The whole input"), html("p", {}, text),
    html("div", { class: "row" }, ...controls, other ?? false));
}

/** @param {Question[]} questions @param {Remap} answer @param {InspectedTable[]} tables */
export const questionList = (questions, answer, tables = []) =>
  html("div", {}, html("h3", {}, questions.length === 1 ? "One question before solving" : `${questions.length} questions before solving`),
    ...questions.map((question) => questionBox(question, answer, tables)));
