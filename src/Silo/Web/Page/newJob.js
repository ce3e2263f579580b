import { byId } from "../../../Formats/Report/View/dom.js";
import { request, requestJson, save } from "./api.js";
import { showInput } from "./fileList.js";
import { givenInput } from "./input.js";
import { mappingFile } from "./mapping.js";
import { showReading } from "./reading.js";
import { goTo, unlessBusy, whileBusy } from "./runs.js";
import { Setup } from "./setup.js";

const input = givenInput;
const setup = new Setup(input);

/** With the lines of any mapping that was dropped, so that the one file says it all. */
async function keepMapping() {
  /** @type {Inspection} */
  const { mapping } = await requestJson(`v1/inspections${input.reading}`, input.form());
  save(mappingFile(mapping), input.network.length > 1 ? "mapping.csv" : input.name.replace(/\.[^.]*$/, ".mapping.csv"));
}

/** Shows how the tables are understood. @returns {Promise<boolean>} Whether they raise no error and no question. */
async function inspect() {
  /** @type {Inspection} */
  const inspection = await requestJson(`v1/inspections${input.reading}`, input.form());
  showReading(byId("reading-body"), inspection, {
    remap: (change) => {
      input.answer(change);
      reread();
    },
    solve: () => unlessBusy(() => (input.lacksDepots ? setup.open() : setup.solve())),
    study: () => unlessBusy(() => setup.open()),
    proposeSites: () => {
      input.lacksDepots = true;
      reread();
    },
  });
  byId("reading").hidden = false;
  byId("reading").setAttribute("open", "");
  return inspection.errors.length + inspection.questions.length === 0;
}

/**
 * Reads the files anew. A network that is clear is solved at once, unless the user has begun to set up a run.
 * @param {boolean} mayStart
 */
async function read(mayStart) {
  const wasSettingUp = setup.isOpen;
  byId("reading").hidden ||= mayStart || !input.hasTables;
  setup.reset(false);
  const isReadable = input.network.length > 0 && (!input.hasTables || await inspect());
  input.wasRead ||= isReadable;
  setup.reset(isReadable);
  if (!isReadable) return;
  if (wasSettingUp || (mayStart && (input.today || input.scenarios || input.lacksDepots || input.depotChoices.size > 0))) await setup.open();
  else if (mayStart) await setup.solve();
}

const reread = () => whileBusy(() => read(false));

/** @param {string} notice */
function startAgain(notice) {
  setup.clear();
  byId("replaced").textContent = notice;
}

/** The last result goes, since it is not that of these files. @param {() => Promise<File[]>} getFiles */
const take = (getFiles) =>
  whileBusy(async () => {
    const { replaced, isAnother } = await input.add(await getFiles());
    const names = replaced.join(", ");
    if (isAnother) startAgain(`This is another network. It has replaced ${names}, and any answers and choices about them.`);
    else byId("replaced").textContent = names && `Replaced by the newer: ${names}.`;
    input.changed();
    goTo("");
    await read(true);
  }, () => read(true));

/** Files may be dropped anywhere on the page. */
export function offerNewJobs() {
  input.changed = () => showInput(input, reread);
  byId("keep-mapping").addEventListener("click", () => unlessBusy(keepMapping));
  byId("start-again").addEventListener("click", () => {
    input.clear();
    startAgain("");
    input.changed();
    reread();
  });
  const picker = /** @type {HTMLInputElement} */ (byId("file"));
  const takeAll = (/** @type {FileList | null | undefined} */ list) => {
    const files = [...(list ?? [])];
    return files.length > 0 && take(async () => files);
  };
  picker.addEventListener("change", () => {
    takeAll(picker.files);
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
    example.addEventListener("click", (event) => {
      if (event.detail > 1 || document.body.classList.contains("busy")) return;
      example.blur();
      take(fetched);
    });
  }
}
