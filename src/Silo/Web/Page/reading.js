import { button, html, refill, table } from "../../../Formats/Report/View/dom.js";

const ignore = "ignore";

/** @param {MappingLine[]} lines */
export function mappingFile(lines) {
  // The apostrophe keeps a spreadsheet from running a heading as a formula. Reading takes it off again.
  const cell = (/** @type {string} */ text) =>
    `"${(/^'*\s*[=+\-@\t\r]/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;
  const rows = lines.map((line) => [line.table, line.heading, line.field, line.unit, line.value, line.note]);
  const text = ["table,heading,field,unit,value,note", ...rows.map((row) => row.map(cell).join(","))].join("\r\n");
  return new File([`\ufeff${text}\r\n`], "mapping.csv", { type: "text/csv" });
}

/** @param {string} label @param {string[]} options @param {string} chosen @param {(option: string) => void} choose */
function choice(label, options, chosen, choose) {
  const select = html(
    "select",
    { "aria-label": label },
    ...["", ignore, ...options].map((option) => html("option", { value: option }, option || "not read")),
  );
  select.value = chosen;
  select.addEventListener("change", () => choose(select.value));
  return select;
}

/** @param {string} label @param {string} placeholder @param {string} value @param {(text: string) => void} enter */
function entry(label, placeholder, value, enter) {
  const input = html("input", { "aria-label": label, placeholder, value, size: 14 });
  input.addEventListener("change", () => enter(input.value.trim()));
  return input;
}

/** @param {Inspection} inspection @param {string} sheet @param {string} heading */
const lineFor = (inspection, sheet, heading) =>
  inspection.mapping.findLast((line) => line.table === sheet && line.heading === heading && !line.value);

/** @param {Inspection} inspection @param {InspectedTable} read @param {Remap} remap */
function columnsOf(inspection, read, remap) {
  const rows = read.columns.map(({ place, heading, example, field, unit, note, isIgnored }) => {
    const line = lineFor(inspection, read.sheet, heading);
    const change = (/** @type {Partial<MappingLine>} */ part) => remap({ ...line, table: read.sheet, heading, ...part });
    const isOpen = read.fields.length > 0 && (field === null || line !== undefined);
    const chosen = line?.field ?? (isIgnored ? ignore : "");
    return [
      place,
      heading,
      example,
      isOpen ? choice(`Field for ${heading}`, read.fields, chosen, (field) => change({ field })) : field,
      line && field ? entry(`Unit of ${heading}`, unit, line.unit, (unit) => change({ unit })) : unit,
      note,
    ];
  });
  if (read.fields.length === 0) {
    const [{ unit }] = read.columns;
    const state = (/** @type {string} */ unit) => remap({ table: read.sheet, heading: "", field: read.table, unit });
    rows[0][4] = entry(`Unit of ${read.sheet}`, unit, lineFor(inspection, read.sheet, "")?.unit ?? "", state);
  }

  const needed = read.missing.length > 0 && html("span", { class: "worse" }, ` Needs ${read.missing.join(" and ")}.`);
  return html(
    "div",
    {},
    html("h3", {}, read.table, html("span", { class: "note" }, ` from ${read.source}, rows: ${read.rows}.`), needed),
    table(["", "Heading", "Example", "Field", "Unit", ""], rows),
  );
}

/** @param {Inspection} inspection @param {Remap} remap */
function leftOut(inspection, remap) {
  const rows = inspection.leftOut.map(({ source, sheet, headings, isIgnored }) => [
    source,
    headings.join(", "),
    sheet === null
      ? "not a table"
      : choice(`Table for ${source}`, inspection.tableNames, isIgnored ? ignore : "", (field) =>
          remap({ table: sheet, heading: "", field }),
        ),
  ]);
  return rows.length > 0 && html("div", {}, html("h3", {}, "Left out"), table(["", "Headings", "Read as"], rows));
}

/** @param {string} kind @param {string[]} texts */
const bullets = (kind, texts) =>
  texts.length > 0 && html("ul", { class: kind }, ...texts.slice(0, 50).map((text) => html("li", {}, text)));

/**
 * Shows how the input was understood, with a choice for all that was not.
 * @param {HTMLElement} place @param {Inspection} inspection
 * @param {{ remap: Remap } & Record<"solve" | "study" | "proposeSites" | "keep", () => unknown>} actions
 */
export function showReading(place, inspection, { remap, solve, study, proposeSites, keep }) {
  const { errors, warnings, totals, tables, mapping } = inspection;
  const asksFor = (/** @type {string} */ setting) => [...errors, ...warnings].some((text) => text.includes(setting));
  const set = (/** @type {string} */ field) => (/** @type {string} */ value) =>
    remap({ table: "settings", heading: "", field, value });
  refill(
    place,
    bullets("worse", errors),
    bullets("note", warnings),
    asksFor("periodsPerYear") &&
      html("p", {}, "Periods per year ", entry("Periods per year", "such as 250", "", set("periodsPerYear"))),
    asksFor('"symmetric"') && html("p", {}, button("The roads run both ways", () => set("symmetric")("yes"))),
    errors.some((text) => /no table named "depots"\.|depots.*At least one/.test(text)) &&
      html("p", {}, button("I have no depots: propose sites", proposeSites)),
    asksFor("splitOrders") && html("p", {}, button("Split large orders", () => set("splitOrders")("yes"))),
    html(
      "p",
      { class: "row" },
      button("Solve", solve, { class: "primary", ...(errors.length > 0 && { disabled: "" }) }),
      button("Study", study, errors.length > 0 ? { disabled: "" } : {}),
      mapping.length > 0 && button("Download mapping", keep),
    ),
    totals.length > 0 && table(["Totals", ""], totals.map(({ label, value }) => [label, value])),
    leftOut(inspection, remap),
    ...tables.map((read) => columnsOf(inspection, read, remap)),
  );
}
