import { button, html, refill, table } from "../../../Formats/Report/View/dom.js";
import { bulletList } from "../../../Formats/Report/View/lists.js";
import { choice, fieldOptions, questionList } from "./asking.js";
import { ignore, isTie } from "./mapping.js";

/** @type {[string, string][]} */
const unread = [["", "not read"], [ignore, "ignored"]];

/** @param {string} label @param {string} placeholder @param {string} value @param {(text: string) => void} enter */
function entry(label, placeholder, value, enter) {
  const input = html("input", { "aria-label": label, placeholder, value, size: 14 });
  input.addEventListener("change", () => enter(input.value.trim()));
  return input;
}

/** @param {Inspection} inspection @param {string[]} names Of the table. @param {string} heading */
const lineFor = (inspection, names, heading) =>
  inspection.mapping.findLast((line) => names.includes(line.table) && line.heading === heading && isTie(line));

/** @param {Inspection} inspection @param {string} source @param {string} sheet @param {string} role @param {Remap} remap */
const roleChoice = (inspection, source, sheet, role, remap) =>
  choice(`Table for ${source}`, [...unread.slice(role ? 1 : 0), ...inspection.tableNames.map((name) => /** @type {[string, string]} */ ([name, name]))],
    role, (field) => remap({ table: sheet, field }));

/** @param {InspectedTable} read @param {Remap} remap */
function headingChoice({ source, sheet, firstRows, headingRow }, remap) {
  /** @type {[string, string][]} */
  const rows = firstRows.map(({ number, cells }) => [`${number}`, `row ${number}: ${cells.join(", ")}`]);
  const known = headingRow === 0 || firstRows.some((row) => row.number === headingRow);
  if (!known) rows.push([`${headingRow}`, `row ${headingRow}`]);
  return firstRows.length > 0 && html("label", {}, "Headings in ",
    choice(`Heading row of ${source}`, [...rows, ["0", "no row"]], `${headingRow}`, (value) => remap({ table: sheet, field: "headingRow", value })));
}

/** @param {Inspection} inspection @param {InspectedTable} read @param {Remap} remap */
function columnsOf(inspection, read, remap) {
  const rows = read.columns.map(({ place, heading, example, field, unit, note, isIgnored }) => {
    const line = lineFor(inspection, [read.scope, read.table, read.sheet], heading);
    if (read.fields.length === 0) {
      const state = (/** @type {string} */ unit) => remap({ table: read.sheet, field: read.table, unit });
      return [place, heading, example, field, entry(`Unit of ${read.sheet}`, unit, lineFor(inspection, [read.sheet], "")?.unit ?? "", state), note];
    }

    // A value for every row is no column, and a pair is read as two fields.
    if (place === "") return [place, heading, example, field, unit, note];
    const chosen = field === null ? (isIgnored ? ignore : "") : { "lat, lon": "coordinates", "earliest, latest": "window" }[field] ?? field;
    const tie = { table: read.scope, heading };
    const select = choice(`Field for ${heading}`, [...unread.slice(chosen ? 1 : 0), ...fieldOptions(read)], chosen, (field) => remap({ ...tie, field }));
    return [
      place,
      heading,
      example,
      html("span", {}, select, html("small", {}, read.meanings[chosen] ?? "")),
      field !== null && (unit || line || /^\d/.test(example))
        ? entry(`Unit of ${heading}`, unit, line?.unit ?? "", (unit) => remap({ ...tie, field: chosen, unit, value: line?.value ?? "" }))
        : "",
      note,
    ];
  });
  const needed = read.missing.length > 0 && html("span", { class: "worse" }, ` Needs ${read.missing.join(" and ")}.`);
  const isSheet = !["the mapping", "no table"].includes(read.source);
  return html(
    "div",
    {},
    html("h3", {}, read.table, html("span", { class: "note" }, ` from ${read.source}, rows: ${read.rows}.`), needed),
    isSheet && html("p", { class: "row" },
      html("label", {}, "Read as ", roleChoice(inspection, read.source, read.sheet, read.table, remap)), headingChoice(read, remap)),
    table(["", "Heading", "Example", "Field", "Unit", ""], rows),
  );
}

/** @param {Inspection} inspection @param {Remap} remap */
function leftOut(inspection, remap) {
  const rows = inspection.leftOut.map(({ source, sheet, headings, isIgnored }) => [
    source,
    headings.join(", "),
    sheet === null ? "not a table" : roleChoice(inspection, source, sheet, isIgnored ? ignore : "", remap),
  ]);
  return rows.length > 0 && html("div", {}, html("h3", {}, "Left out"), table(["", "Headings", "Read as"], rows));
}

/** @param {string} kind @param {string[]} texts */
const bullets = (kind, texts) =>
  texts.length > 0 && html("div", { class: kind }, bulletList(texts, 50));

/**
 * Shows the questions, and how the input was understood. Every choice in that can be changed.
 * @param {HTMLElement} place @param {Inspection} inspection
 * @param {{ remap: Remap } & Record<"solve" | "study" | "proposeSites", () => unknown>} actions
 */
export function showReading(place, inspection, { remap, solve, study, proposeSites }) {
  const { errors, questions, warnings, totals, tables } = inspection;

  /** @type {Record<string, string>} */
  const waits = errors.length + questions.length > 0 ? { disabled: "" } : {};
  refill(
    place,
    bullets("worse", errors),
    questions.length > 0 && questionList(questions, remap, tables),
    errors.some((text) => /no table named "depots"\.|depots.*At least one/.test(text)) &&
      html("p", {}, button("I have no depots: propose sites", proposeSites)),
    html("p", { class: "row" }, button("Solve", solve, { class: "primary", ...waits }), button("Study", study, waits)),
    bullets("note", warnings),
    totals.length > 0 && table(["Totals", ""], totals.map(({ label, value }) => [label, value])),
    leftOut(inspection, remap),
    ...tables.map((read) => columnsOf(inspection, read, remap)),
  );
}
