import { byId, refill } from "../../../Formats/Report/View/dom.js";
import { closeSheets } from "../../../Formats/Report/View/Routes/sheets.js";
import { hasKey, pause, Refusal, useKey } from "./api.js";
import { compareRuns } from "./compare.js";
import { followJob } from "./liveJob.js";
import { offerNewJobs } from "./newJob.js";
import { showOverview } from "./overview.js";
import { attempt } from "./problems.js";
import { offerBaseMap } from "./tiles.js";

let following = new AbortController();

function clearResult() {
  byId("job").hidden = true;
  closeSheets();
  for (const id of ["view", "comparison", "problems"]) refill(byId(id));
}

/** The address names the job, or those to compare, so that a link to it can be sent on. */
function showChosenJob() {
  following.abort();
  following = new AbortController();
  clearResult();
  scrollTo(0, 0);
  const [id, { signal }] = [location.hash.slice(1), following];

  // Without the key, it is shown once that is given. What was shown of a job that is gone goes too.
  const show = (/** @type {string} */ title, /** @type {() => Promise<void>} */ follow) => attempt(title, () => follow().catch((failure) => {
    if (signal.aborted || (failure instanceof Refusal && failure.status === 401)) return;
    clearResult();
    throw failure;
  }));
  if (/^[0-9a-f]+$/.test(id)) show("This job cannot be shown", () => followJob(id, signal));
  if (/^[0-9a-f]+(\+[0-9a-f]+)+$/.test(id)) show("These runs cannot be compared", () => compareRuns(byId("comparison"), id.split("+"), signal));
}

function askForKey() {
  const [form, field] = [byId("sign-in"), /** @type {HTMLInputElement} */ (byId("key"))];
  [form.hidden, byId("new-job").hidden, byId("key-refused").hidden] = [false, true, !hasKey()];
  field.focus();
  return new Promise((resolve) => form.addEventListener("submit", (event) => {
    event.preventDefault();
    useKey(field.value.replace(/[^\x21-\x7e]/g, ""));
    [form.hidden, byId("new-job").hidden, field.value] = [true, false, ""];
    resolve(null);
  }, { once: true }));
}

async function keepOverviewFresh() {
  for (;;) {
    try {
      if (!document.hidden) await showOverview();
      byId("offline").hidden = true;
    } catch (failure) {
      if (failure instanceof Refusal && failure.status === 401) {
        byId("offline").hidden = true;
        await askForKey();
        showChosenJob();
        continue;
      }

      byId("offline").textContent = failure instanceof Refusal ? failure.message : "The server does not answer. Trying again…";
      byId("offline").hidden = false;
    }

    await pause(1500);
  }
}

offerNewJobs();
offerBaseMap();
addEventListener("hashchange", showChosenJob);
showChosenJob();
keepOverviewFresh();
