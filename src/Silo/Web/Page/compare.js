import { fleetText } from "../../../Formats/Report/View/answer.js";
import { card, html, refill, table } from "../../../Formats/Report/View/dom.js";
import { depotName, gapText, listed, measure, money, signed } from "../../../Formats/Report/View/format.js";
import { PlanMap } from "../../../Formats/Report/View/map.js";
import { Palette } from "../../../Formats/Report/View/palette.js";
import { planPath, requestJson } from "./api.js";

/** @param {string} id @param {AbortSignal} signal @returns {Promise<{ job: Job, sites: Sites, plan: Plan }>} */
async function fetchRun(id, signal) {
  const [job, sites] = await Promise.all(["", "/sites"].map((part) => requestJson(`v1/jobs/${id}${part}`, { signal })));
  return { job, sites, plan: await requestJson(planPath(id, sites.days[0]), { signal }) };
}

/**
 * The best plans of some runs, side by side. Of a study, that is its recommendation.
 * @param {HTMLElement} place @param {string[]} ids @param {AbortSignal} signal
 */
export async function compareRuns(place, ids, signal) {
  const runs = await Promise.all(ids.map((id) => fetchRun(id, signal)));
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
    return [name, ...values.map((value, i) => value !== null && html("span", { class: "change" }, format(value),
      i > 0 && values[0] !== null && html("small", {}, signed(format(value - values[0])))))];
  }

  /** @param {string} name @param {(run: typeof first) => string} of */
  const texts = (name, of) => [name, ...runs.map((run) => html("span", { class: "wraps" }, of(run)))];
  const terms = first.sites.costTerms.filter(({ key }) => runs.some(({ plan }) => plan.costs?.[key]));
  const maps = html("div", { class: "maps" });
  refill(place, card("Runs compared",
    html("p", { class: "note" },
      `Figures are for ${isYearly ? "a year" : "one period"}, each in its run's own prices. `,
      "Changes are against the first run."),
    table(["", ...runs.map(({ job }) => `#${job.name}`)], [
      figures("Cost", (plan) => plan.objective, money),
      texts("Currency", ({ plan }) => plan.currency ?? ""),
      texts("Certified gap", ({ plan }) =>
        (plan.objective === null ? "no plan" : plan.gap === null ? "no bound" : gapText(plan.gap))),
      texts("Depots", ({ plan, sites }) => listed(plan.openDepots.map((id) => depotName(sites, id)), 8)),
      texts("Fleet", ({ plan, sites }) => fleetText(plan, sites)),
      figures("km", (plan) => plan.km, measure),
      figures("kg CO₂", (plan) => plan.co2Kg, measure),
      ...terms.map(({ key, name }) => figures(name, (plan) => plan.costs?.[key], money)),
    ].filter(([name]) => name !== "Currency" || runs.some(({ plan }) => plan.currency))), maps));

  const palette = new Palette();
  for (const { job, sites, plan } of runs.filter((run) => run.sites.coordinates !== "none")) {
    const map = new PlanMap(sites, plan, palette, (route) => map.select(route));
    maps.append(map.element);
    map.show(plan, "depot", plan.days ? `${job.name}, on ${sites.days[0]}` : job.name);
  }
}
