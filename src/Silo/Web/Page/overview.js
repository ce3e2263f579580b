import { button, byId, html, refill, table } from "../../../Formats/Report/View/dom.js";
import { amount, gapText, priced } from "../../../Formats/Report/View/format.js";
import { request, requestJson } from "./api.js";
import { stateName } from "./liveJob.js";
import { attempt } from "./problems.js";
import { goTo } from "./runs.js";

/** The cursor of each page of jobs, from the newest to the one that is shown. */
const cursors = [""];

/** The jobs that are ticked for comparing, in the order of their ticking. @type {Set<string>} */
const ticked = new Set();

/** What each list last showed. Redrawing one that has not changed would take the focus away. */
const listedJson = new Map();

/** @param {string} id @param {unknown} data @param {() => Child[]} draw */
function redraw(id, data, draw) {
  if (listedJson.get(id) !== JSON.stringify(data)) refill(byId(id), ...draw());
  listedJson.set(id, JSON.stringify(data));
}

/** @param {string} id @param {boolean} isTicked */
function tick(id, isTicked) {
  ticked[isTicked ? "add" : "delete"](id);
  Object.assign(byId("compare"), { disabled: ticked.size < 2, onclick: () => goTo([...ticked].join("+")) });
}

/** @param {Job} job */
async function removeJob(job) {
  if (!confirm(`Remove "${job.name || job.id}" and its plan?`)) return;
  tick(job.id, false);
  if (location.hash.includes(job.id)) goTo("");
  await attempt("The job was not removed", () => request(`v1/jobs/${job.id}`, { method: "DELETE" }).then(showOverview));
}

/** @param {Job} job */
function tickBox(job) {
  const box = html("input", { type: "checkbox", "aria-label": `Compare ${job.name}` });
  [box.checked, box.disabled] = [ticked.has(job.id), job.objective === null];
  box.addEventListener("change", () => tick(job.id, box.checked));
  return box;
}

/** @param {Job} job */
const jobRow = (job) => [
  tickBox(job),
  html("a", { href: `#${job.id}` }, job.name || "Unnamed network"),
  job.state === "done" ? `${stateName(job)}, ${job.status === "unknown" ? "no plan" : job.status}` : job.state,
  job.objective !== null && priced(job.objective, job),
  job.gap !== null ? gapText(job.gap) : job.objective !== null && "not proved",
  // A job whose record cannot be read has time zero.
  Date.parse(job.submittedAt) > 0
    && new Date(job.submittedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }),
  button("Remove", () => removeJob(job)),
];

/** @param {string} label @param {() => unknown} turn */
const pageButton = (label, turn) => button(label, () => attempt("The jobs cannot be listed", () => {
  turn();
  return showOverview();
}));

/** Lists the jobs and the silos. */
export async function showOverview() {
  /** @type {JobList} */
  const { jobs, next } = await requestJson(`v1/jobs?limit=15&cursor=${cursors.at(-1)}`);
  redraw("jobs", [jobs, next, cursors], () => [
    jobs.length > 0 ? table(["", "Run", "State", "#Cost a period", "#Gap", "Submitted", "#"], jobs.map(jobRow))
      : html("p", { class: "note" }, "No jobs yet."),
    html("span", { class: "row" }, cursors.length > 1 && pageButton("Newer", () => cursors.pop()), next && pageButton("Older", () => cursors.push(next))),
  ]);

  /** @type {{ silos: Silo[] }} */
  const { silos } = await requestJson("v1/silos");
  redraw("silos", silos, () => [table(["Silo", "#Threads", "#Busy", "#Masters"], silos.map((silo) => [
    silo.name, silo.threads > 0 ? amount(silo.threads) : "shutting down", amount(silo.busyWorkers), amount(silo.jobs),
  ]))]);
}
