export const ignore = "ignore";

/** @param {MappingLine[]} lines */
export function mappingFile(lines) {
  // The apostrophe keeps a spreadsheet from running a heading as a formula. Reading takes it off again.
  const cell = (/** @type {string} */ text) =>
    `"${(/^'*\s*[=+\-@\t\r]/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;
  const rows = lines.map((line) => [line.table, line.heading, line.field, line.unit, line.value, line.note]);
  const text = ["table,heading,field,unit,value,note", ...rows.map((row) => row.map(cell).join(","))].join("\r\n");
  return new File([`\ufeff${text}\r\n`], "mapping.csv", { type: "text/csv" });
}

/** Whether it says what a column or a sheet is, and not how to settle a doubt. @param {MappingLine} line */
export const isTie = (line) => line.value === "" || (line.heading !== "" && ["add", "instead"].includes(line.value));

/** The same for two lines of which only the later holds. @param {MappingLine} line */
export const subjectOf = (line) => JSON.stringify([line.table, line.heading, isTie(line) || line.field]);

/** @param {MappingLine} line */
export const describeLine = ({ table, heading, field, unit, value, note }) =>
  `${[table, heading].filter(Boolean).join(", ")}: ${note || [field, unit && `in ${unit}`, value].filter(Boolean).join(" ")}`;
