import { card, html, refill, table } from "../../../Formats/Report/View/dom.js";
import { depotName, measure, money, signed } from "../../../Formats/Report/View/format.js";
import { nameList } from "../../../Formats/Report/View/lists.js";
import { PlanMap } from "../../../Formats/Report/View/Map/map.js";
import { Palette } from "../../../Formats/Report/View/Map/palette.js";
import { jobRoutes, pause, requestJson } from "./api.js";
import { isFinished, stateName } from "./liveJob.js";

/** @typedef {{ job: Job, sites: Sites, plan: Plan }} Run */

/** Of many days, it has the first day's routes. @param {string} id @param {AbortSignal} signal @returns {Promise<Run>} */
async function fetchRun(id, signal) {
  const job = await requestJson(`v1/jobs/${id}`, { signal });

  /** @type {ReportData} */
  const { sites, plans: [plan] } = await requestJson(`v1/jobs/${id}/view`, { signal });
  return { job, sites, plan: plan.days ? { ...plan, ...await jobRoutes(id, signal).day(plan, sites.days[0]) } : plan };
}

/** @param {Run[]} runs */
function runsTable(runs) {
  const isYearly = runs.every(({ plan }) => plan.perYear || plan.objective === null);
  const [first] = runs;

  /**
   * @param {string} name
   * @param {(plan: Plan) => number | null | undefined} of
   * @param {(value: number) => string} format
   */
  function figures(name, of, format) {
    const values = runs.map(({ plan }) =>
      (plan.objective === null ? null : (of(plan) ?? 0) * (isYearly ? plan.perYear?.periods ?? 1 : 1)));
    return [name, ...values.map((value, i) => {
      const unit = format === money ? runs[i].sites.currency : "";
      const isAlike = format !== money || unit === first.sites.currency;
      return value !== null && html("span", { class: "change" }, `${format(value)} ${unit}`.trim(),
        i > 0 && isAlike && values[0] !== null && html("small", {}, signed(format(value - values[0]))));
    })];
  }

  /** @param {string} name @param {(run: Run) => Child} of */
  const texts = (name, of) => [name, ...runs.map(of)];
  const terms = first.sites.costTerms.filter(({ key }) => runs.some(({ plan }) => plan.costs?.[key]));
  return [
    html("p", { class: "note" },
      `Figures are for ${isYearly ? "a year" : "one period"}, each in its run's own prices. Changes are against the first run.`),
    table(["", ...runs.map(({ job }) => `#${job.name}`)], [
      figures("Cost", (plan) => plan.objective, money),
      texts("Evidence", ({ plan }) => plan.proofText ?? ""),
      texts("State", ({ job }) => stateName(job)),
      texts("Depots", ({ plan, sites }) => nameList(plan.openDepots.map((id) => depotName(sites, id)))),
      texts("Fleet", ({ plan }) => plan.fleetText ?? ""),
      figures("km", (plan) => plan.km, measure),
      figures("kg CO₂", (plan) => plan.co2Kg, measure),
      ...terms.map(({ key, name }) => figures(name, (plan) => plan.costs?.[key], money)),
    ]),
  ];
}

/**
 * The best plans of some runs, side by side, until all are finished. Of a study, that is its recommendation.
 * @param {HTMLElement} place @param {string[]} ids @param {AbortSignal} signal
 */
export async function compareRuns(place, ids, signal) {
  for (const palette = new Palette(); ; await pause(3000)) {
    const runs = await Promise.all(ids.map((id) => fetchRun(id, signal)));
    const maps = html("div", { class: "maps" });
    refill(place, card("Runs compared", ...runsTable(runs), maps));
    for (const { job, sites, plan } of runs.filter((run) => run.sites.coordinates !== "none")) {
      const map = new PlanMap(sites, plan, palette, (route) => map.select(route));
      maps.append(map.element);
      map.show(plan, "depot", plan.days ? `${job.name}, on ${sites.days[0]}` : job.name);
    }

    if (runs.every(({ job }) => isFinished(job))) return;
  }
}
