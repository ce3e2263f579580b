import { button, byId, html, refill } from "../../../Formats/Report/View/dom.js";
import { request, requestJson, save } from "./api.js";
import { givenInput } from "./input.js";
import { describeLine, mappingFile } from "./mapping.js";
import { showReading } from "./reading.js";
import { whileBusy } from "./runs.js";
import { Setup } from "./setup.js";

const input = givenInput;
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
  showAnswers();
}

/** Lists what the user has said on the page, each with a way back. */
function showAnswers() {
  const undo = (/** @type {MappingLine} */ line) => {
    input.undo(line);
    whileBusy(() => inspect(false));
  };
  byId("answers").hidden = input.mapping.length === 0;
  refill(byId("answer-list"), ...input.mapping.map((line) =>
    html("li", {}, `${describeLine(line)} `, button("Undo", () => undo(line), { "aria-label": `Undo ${describeLine(line)}` }))));
}

/** With the lines of any mapping that was dropped, so that the one file says it all. */
async function keepMapping() {
  /** @type {Inspection} */
  const { mapping } = await requestJson(`v1/inspections${input.reading}`, input.form());
  const [only, ...more] = input.data;
  save(mappingFile(mapping), more.length > 0 ? "mapping.csv" : only.name.replace(/\.[^.]*$/, ".mapping.csv"));
}

/** With today's plan or what-ifs beside it, a network is meant for a study. Alone, it is solved at once. */
async function proceed() {
  setup.reset(true);
  await (input.today || input.scenarios ? setup.open() : setup.solve());
}

/** Tables that raise no question go on at once. Others wait for their answers. */
async function inspect(mayStart = true) {
  /** @type {Inspection} */
  const inspection = await requestJson(`v1/inspections${input.reading}`, input.form());
  const isReadable = inspection.errors.length + inspection.questions.length === 0;
  const isClear = mayStart && isReadable;
  showReading(byId("reading-body"), inspection, {
    remap: (change) => {
      input.answer(change);
      whileBusy(() => inspect(false));
    },
    solve: () => whileBusy(() => (input.lacksDepots ? setup.open() : setup.solve())),
    study: () => whileBusy(() => setup.open()),
    proposeSites: () => {
      input.lacksDepots = true;
      whileBusy(() => inspect(false));
    },
  });
  byId("reading").hidden = false;
  byId("reading").toggleAttribute("open", !isClear);
  setup.reset(isReadable);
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
  }, proceed);

/** Files may be dropped anywhere on the page. */
export function offerNewJobs() {
  input.changed = showAnswers;
  byId("keep-mapping").addEventListener("click", () => whileBusy(keepMapping));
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
