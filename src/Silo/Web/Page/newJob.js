import { byId } from "../../../Formats/Report/View/dom.js";
import { request, requestJson, save } from "./api.js";
import { attempt } from "./problems.js";
import { mappingFile, showReading } from "./reading.js";

const isMapping = (/** @type {File} */ file) => /(^|\.)mapping( \(\d+\))?\.csv$/i.test(file.name);

/** @param {File[]} files @param {MappingLine[]} mapping */
function formOf(files, mapping) {
  const body = new FormData();
  files.forEach((file) => body.append("instance", file));
  if (mapping.length > 0) body.append("mapping", mappingFile(mapping));
  return { method: "POST", body };
}

/** @param {() => Promise<void>} work */
async function whileBusy(work) {
  byId("new-job").classList.add("busy");
  await attempt("This input cannot be solved", work);
  byId("new-job").classList.remove("busy");
}

/** @param {File[]} files @param {MappingLine[]} mapping */
async function submit(files, mapping = []) {
  const timeLimit = /** @type {HTMLInputElement} */ (byId("time-limit")).value;
  const data = files.filter((file) => !isMapping(file));
  const query = new URLSearchParams({ timeLimit, name: data.length === 1 ? data[0].name : "tables" });
  location.hash = (await requestJson(`v1/jobs?${query}`, formOf(files, mapping))).id;
  byId("reading").removeAttribute("open");
}

/**
 * Tables that raise no question are solved at once. Others wait until the user has seen how they were read.
 * @param {File[]} files @param {MappingLine[]} chosen The lines that were made on the page.
 */
async function inspect(files, chosen = [], mayStart = true) {
  /** @type {Inspection} */
  const inspection = await requestJson("v1/inspections", formOf(files, chosen));
  const isClear = mayStart && inspection.errors.length + inspection.warnings.length === 0;
  const blank = { table: "", heading: "", field: "", unit: "", value: "", note: "" };
  const keyOf = (/** @type {MappingLine} */ line) => JSON.stringify([line.table, line.heading, line.value && line.field]);
  showReading(byId("reading-body"), inspection, {
    remap: (change) => {
      const line = { ...blank, ...change };
      const others = chosen.filter((other) => keyOf(other) !== keyOf(line));
      whileBusy(() => inspect(files, line.field ? [...others, line] : others, false));
    },
    solve: () => whileBusy(() => submit(files, chosen)),
    keep: () => {
      const [only, ...more] = files.filter((file) => !isMapping(file));
      const name = more.length > 0 ? "mapping.csv" : only.name.replace(/\.[^.]*$/, ".mapping.csv");
      save(mappingFile(inspection.mapping), name);
    },
  });
  byId("reading").hidden = false;
  byId("reading").toggleAttribute("open", !isClear);
  if (isClear) await submit(files);
}

/** @param {() => Promise<File[]>} getFiles */
const take = (getFiles) =>
  whileBusy(async () => {
    const files = await getFiles();
    byId("reading").hidden = true;
    await (files.length > 1 || /\.xls[xm]?$/i.test(files[0].name) ? inspect(files) : submit(files));
  });

/** Files may be dropped anywhere on the page. */
export function offerNewJobs() {
  const picker = /** @type {HTMLInputElement} */ (byId("file"));
  const takeAll = (/** @type {FileList | null | undefined} */ list) => {
    const files = [...(list ?? [])];
    return files.length > 0 && take(async () => files);
  };
  picker.addEventListener("change", async () => {
    await takeAll(picker.files);
    picker.value = "";
  });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dragging", type === "dragover");
      if (type === "drop") takeAll(event.dataTransfer?.files);
    });
  }

  for (const example of byId("examples").querySelectorAll("button")) {
    const fetched = async () => [new File([await (await request(`examples/${example.value}`)).blob()], example.value)];
    example.addEventListener("click", () => take(fetched));
  }
}
