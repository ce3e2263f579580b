import { byId } from "../../../Formats/Report/View/dom.js";
import { request, requestJson } from "./api.js";
import { givenInput } from "./input.js";
import { attempt } from "./problems.js";

/** @param {string} id @param {string} label */
export const renameJob = (id, label) => request(`v1/jobs/${id}?${new URLSearchParams({ label })}`, { method: "PATCH" });

/**
 * Keeps the forms from taking a second order before the first is carried out. After an answer, the work starts again.
 * @param {() => Promise<void>} work @param {() => Promise<void>} again
 */
export async function whileBusy(work, again = work) {
  document.body.classList.add("busy");
  await attempt("This input cannot be solved", work, (line) => {
    givenInput.answer(line);
    whileBusy(again);
  });
  document.body.classList.remove("busy");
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

  /** @type {JobList} */
  const { jobs } = await requestJson("v1/jobs?limit=200");
  const taken = new Set(jobs.filter((other) => other.id !== job.id).map((other) => other.name));
  const stem = query.get("label") || !traits ? job.name : `${job.name}: ${traits}`.slice(0, 180);
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem} (${number})`;
  if (name !== job.name) await renameJob(job.id, name);

  for (const form of ["reading", "setup"]) byId(form).removeAttribute("open");
  location.hash = job.id;
}
