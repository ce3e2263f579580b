import { button, byId, html, refill } from "../../../Formats/Report/View/dom.js";
import { request, requestJson, save } from "./api.js";
import { Input } from "./input.js";
import { mappingFile, showReading } from "./reading.js";
import { whileBusy } from "./runs.js";
import { Setup } from "./setup.js";

const input = new Input();
const setup = new Setup(input);

/** Lists the files that runs are made from. */
function showFiles() {
  /** @param {string} role @param {"today" | "scenarios"} part */
  const extra = (role, part) => input[part] !== undefined && html("li", {}, `${role}: ${input[part].name} `,
    button("Remove", () => {
      input[part] = undefined;
      showFiles();
      setup.reset(!byId("setup").hidden);
    }, { "aria-label": `Remove ${input[part].name}` }));
  const network = input.network.map((file) => file.name).join(", ") || "still to be dropped";
  refill(byId("files"), html("li", {}, `Network: ${network}`), extra("Today", "today"), extra("What-ifs", "scenarios"));
}

/** With today's plan or what-ifs beside it, a network is meant for a study. Alone, it is solved at once. */
async function proceed() {
  setup.reset(true);
  await (input.today || input.scenarios ? setup.open() : setup.solve());
}

/** Tables that raise no question go on at once. Others wait until the user has seen how they were read. */
async function inspect(mayStart = true) {
  /** @type {Inspection} */
  const inspection = await requestJson(`v1/inspections${input.reading}`, input.form());
  const isClear = mayStart && inspection.errors.length + inspection.warnings.length === 0;
  const blank = { table: "", heading: "", field: "", unit: "", value: "", note: "" };
  const keyOf = (/** @type {MappingLine} */ line) => JSON.stringify([line.table, line.heading, line.value && line.field]);
  showReading(byId("reading-body"), inspection, {
    remap: (change) => {
      const line = { ...blank, ...change };
      input.mapping = [...input.mapping.filter((other) => keyOf(other) !== keyOf(line)), ...(line.field ? [line] : [])];
      whileBusy(() => inspect(false));
    },
    solve: () => whileBusy(() => (input.lacksDepots ? setup.open() : setup.solve())),
    study: () => whileBusy(() => setup.open()),
    proposeSites: () => {
      input.lacksDepots = true;
      whileBusy(() => inspect(false));
    },
    keep: () => {
      const [only, ...more] = input.data;
      const name = more.length > 0 ? "mapping.csv" : only.name.replace(/\.[^.]*$/, ".mapping.csv");
      save(mappingFile(inspection.mapping), name);
    },
  });
  byId("reading").hidden = false;
  byId("reading").toggleAttribute("open", !isClear);
  setup.reset(inspection.errors.length === 0);
  if (isClear) await proceed();
}

/** @param {() => Promise<File[]>} getFiles */
const take = (getFiles) =>
  whileBusy(async () => {
    const hasNetwork = await input.add(await getFiles());
    showFiles();
    if (hasNetwork) {
      byId("reading").hidden = true;
      await (input.network.length > 1 || /\.xls[xm]?$/i.test(input.network[0].name) ? inspect() : proceed());
    } else if (!byId("setup").hidden) {
      await proceed();
    }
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
