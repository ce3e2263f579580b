import { byId, html, meter, refill } from "../../../Formats/Report/View/dom.js";
import { amount, counted, gapText, measure, priced } from "../../../Formats/Report/View/format.js";
import { StudyView } from "../../../Formats/Report/View/Study/studyView.js";
import { PlanView } from "../../../Formats/Report/View/view.js";
import { download, jobEvents, jobRoutes, pause, Refusal, request, requestJson } from "./api.js";
import { attempt } from "./problems.js";
import { renameJob } from "./runs.js";
import { tilesQuery } from "./tiles.js";

/** @param {Job} job */
export const isFinished = (job) => job.state === "done" || job.state === "failed";

/** @param {Job} job */
export const stateName = (job) => (job.state === "done" && job.wasStopped ? "stopped" : job.state);

/** @param {Job} job */
function stateText(job) {
  const figures = [
    job.scenarios && `${amount(job.scenarios.done)} of ${counted(job.scenarios.total, "scenario")} done`,
    job.objective !== null && `best ${priced(job.objective, job)} ${job.days ? "a day" : "a period"}`,
    job.days && `${amount(job.days.done)} of ${counted(job.days.total, "day")} done`,
    job.lowerBound !== null && `bound ${priced(job.lowerBound, job)}`,
    job.gap !== null && `gap ${gapText(job.gap)}`,
  ];
  const state = {
    queued: "Queued. Waiting does not use up its time",
    running: `Running for ${measure(job.seconds)} of ${measure(job.timeLimit)} s${job.threads > 0 ? ` on ${counted(job.threads, "thread")}` : ""}`,
    done: job.wasStopped ? `Stopped after ${measure(job.seconds)} of ${measure(job.timeLimit)} s` : `Done in ${measure(job.seconds)} s`,
    failed: `Failed: ${job.error}`,
  }[job.state];
  return [state, ...figures].filter(Boolean).join(" · ");
}

/** @param {Job} job */
function showStatus(job) {
  const path = `v1/jobs/${job.id}`;
  const stem = job.name.replace(/\.(json|xls[xm]?|dat|vrp|txt)\b/i, "").replace(/[\\/:*?"<>|]/g, "") || "eelrp";
  const disabled = job.objective === null && job.state !== "done";
  byId("job").hidden = false;
  byId("job-name").textContent = job.name || "Unnamed network";
  refill(byId("job-state"), html("p", {}, stateText(job)), !isFinished(job) && meter(job.seconds / job.timeLimit));
  // Once there is a plan, its view shows them.
  refill(byId("job-warnings"), ...(disabled ? job.warnings : []).map((warning) => html("li", {}, `Warning: ${warning}`)));
  const stop = () => attempt("The job was not stopped", () => request(`${path}/stop`, { method: "POST" }));
  Object.assign(byId("stop"), { hidden: isFinished(job), onclick: stop });
  for (const [kind, ending] of Object.entries({ plan: ".plan.json", workbook: ".results.xlsx", report: ".html" })) {
    const address = () => `${path}/${kind}${kind === "report" ? tilesQuery() : ""}`;
    const onclick = () => attempt(`No ${kind} was downloaded`, () => download(address(), stem + ending));
    Object.assign(byId(`download-${kind}`), { disabled, onclick });
  }

  byId("rename").onclick = () => attempt("The run was not renamed", async () => {
    const name = prompt("Name of this run", job.name)?.trim();
    if (name) showStatus(await (await renameJob(job.id, name)).json());
  });
}

/** Draws a study anew whenever more of it is done. @param {string} id @param {AbortSignal} signal */
function studyFollower(id, signal) {
  /** @type {StudyView | undefined} */
  let view;
  let shownAt = "";
  return async (/** @type {Job} */ job) => {
    // A large study takes a while to draw, so a better plan alone is shown only every few seconds.
    const now = `${job.scenarios?.done} ${Math.floor(job.seconds / 5)}`;
    if (now === shownAt && !isFinished(job)) return;
    shownAt = now;
    const study = await requestJson(`v1/jobs/${id}/view`, { signal });
    await (view ??= new StudyView(byId("view"), jobRoutes(id, signal))).show(study);
  };
}

/**
 * Shows a job until it is finished or another is chosen, and finds it again if its silo dies.
 * @param {string} id
 * @param {AbortSignal} signal
 */
export async function followJob(id, signal) {
  /** @type {PlanView | undefined} */
  let view;
  /** @type {Plan | undefined} */
  let plan;
  const showStudy = studyFollower(id, signal);

  /** @param {Job} job */
  async function showPlan(job) {
    if (job.objective === null && job.state !== "done") return;
    if (job.scenarios) return showStudy(job);

    // Events queue up while a large plan loads, and that plan is newer than they are.
    if (!plan || (job.objective ?? 0) < (plan.objective ?? 0) || (job.lowerBound ?? -Infinity) > (plan.lowerBound ?? -Infinity) || isFinished(job)) {
      /** @type {ReportData} */
      const report = await requestJson(`v1/jobs/${id}/view`, { signal });
      [plan] = report.plans;
      await (view ??= new PlanView(byId("view"), report.sites, jobRoutes(id, signal))).show(report);
    }

    view?.showProgress({ ...plan.statistics, seconds: job.seconds });
  }

  while (!signal.aborted) {
    try {
      for await (const job of jobEvents(id, signal)) {
        showStatus(job);
        await showPlan(job);
        if (isFinished(job)) return;
      }
    } catch (failure) {
      if (failure instanceof Refusal && [401, 404, 500].includes(failure.status)) throw failure;
    }

    await pause(1000);
  }
}
