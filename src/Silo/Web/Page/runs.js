import { byId } from "../../../Formats/Report/View/dom.js";
import { request, requestJson } from "./api.js";
import { givenInput } from "./input.js";
import { attempt } from "./problems.js";

/** @param {string} id @param {string} label */
export const renameJob = (id, label) => request(`v1/jobs/${id}?${new URLSearchParams({ label })}`, { method: "PATCH" });

let lastWork = Promise.resolve();
let waitingWorks = 0;

/**
 * Does one thing at a time, in order, with the forms greyed. After an answer, the work starts again.
 * @param {() => Promise<void>} work @param {() => Promise<void>} again
 */
export function whileBusy(work, again = work) {
  document.body.classList.toggle("busy", ++waitingWorks > 0);
  lastWork = lastWork.then(async () => {
    await attempt("This input cannot be solved", work, (line) => {
      givenInput.answer(line);
      whileBusy(again);
    });
    document.body.classList.toggle("busy", --waitingWorks > 0);
  });
}

/** For an order that must not be carried out twice, as a second Enter would ask. @param {() => Promise<void>} work */
export const unlessBusy = (work) => waitingWorks === 0 && whileBusy(work);

/** Shows a job, some jobs side by side, or none, at once. @param {string} hash */
export function goTo(hash) {
  if (location.hash.slice(1) === hash) return;
  history.pushState(null, "", `#${hash}`);
  dispatchEvent(new HashChangeEvent("hashchange"));
}

/**
 * Submits a job, and shows it under a name that no recent run has.
 * @param {"jobs" | "studies"} route @param {import("./input.js").Input} input
 * @param {URLSearchParams} query @param {Record<string, File | undefined>} parts
 * @param {string} traits What sets it apart, for a run that the user has not named.
 */
export async function startRun(route, input, query = new URLSearchParams(), parts = {}, traits = "") {
  query.set("timeLimit", /** @type {HTMLInputElement} */ (byId("time-limit")).value);
  query.set("name", input.name);

  /** @type {Job} */
  const job = await requestJson(`v1/${route}?${query}`, input.form(parts));
  input.wasRead = true;

  /** @type {JobList} */
  const { jobs } = await requestJson("v1/jobs?limit=200");
  const taken = new Set(jobs.filter((other) => other.id !== job.id).map((other) => other.name));
  const stem = query.get("label") || !traits ? job.name : `${job.name}: ${traits}`.slice(0, 180);
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem} (${number})`;
  if (name !== job.name) await renameJob(job.id, name);

  for (const form of ["reading", "setup"]) byId(form).removeAttribute("open");
  /** @type {HTMLElement | null} */ (document.activeElement)?.blur();
  goTo(job.id);
}
