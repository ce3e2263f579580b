import { card, html, meter, table } from "../dom.js";
import { money } from "../format.js";
import { lineChart } from "./lineChart.js";

/**
 * The cost of those that have a plan, against some other figure.
 * @param {import("./terms.js").Terms} terms @param {Scenario[]} scenarios
 * @param {string} label @param {(scenario: Scenario) => number} x
 */
function costChart(terms, scenarios, label, x, isCount = false) {
  const points = scenarios.flatMap((scenario) => (scenario.plan.objective === null ? [] : [{
    x: x(scenario), y: terms.periods * scenario.plan.objective,
    isBest: scenario.plan.objective === terms.best.objective,
    title: `${scenario.name}: ${terms.money(scenario.plan.objective)}`,
  }]));
  return points.length > 1 && lineChart(points, { x: label, y: `Cost, ${terms.unit}`, isCount });
}

/** Why some have no plan. That is too long for a cell. @param {(Scenario | undefined | false)[]} scenarios */
function reasonsList(scenarios) {
  const items = scenarios.flatMap((scenario) => (scenario && scenario.plan.objective === null
    ? [html("li", {}, html("b", {}, `${scenario.name}: `), (scenario.plan.reasons ?? []).slice(0, 3).join(" "))]
    : []));
  return items.length > 0 && html("ul", { class: "note reasons" }, ...items);
}

/** @param {import("./terms.js").Terms} terms */
export function depotCountCard(terms) {
  const scenarios = terms.ofKind("depots");
  return scenarios.length > 0 && card("How many depots",
    costChart(terms, scenarios, "Open depots", (scenario) => scenario.depotCount ?? 0, true),
    table(["", "Depots", "#Above the best", "#Gap"], scenarios.map(({ depotCount, plan }) => [
      `${depotCount}`, terms.depots(plan), terms.above(plan) || terms.cost(plan), terms.proof(plan),
    ])),
    reasonsList(scenarios));
}

/** @param {import("./terms.js").Terms} terms */
export function frontierCard(terms) {
  const scenarios = terms.ofKind("frontier");
  const emitted = (/** @type {Scenario} */ { plan }) => (terms.periods * (plan.co2Kg ?? 0)) / terms.kgPerUnit;
  return scenarios.length > 1 && card("The price of less CO₂",
    costChart(terms, scenarios, `${terms.co2Unit} ${terms.per}`, emitted),
    table(["", "#Above the best", "#Per tonne", "#Gap"], scenarios.map(({ name, plan, costPerTonneAvoided }) => [
      html("span", { class: "wraps" }, name, html("small", {}, `${terms.names(plan.openDepots)}; ${plan.fleetText}`)),
      terms.above(plan), costPerTonneAvoided !== undefined && money(costPerTonneAvoided), terms.proof(plan),
    ])),
    html("p", { class: "note" }, "Per tonne is the added cost of each tonne avoided since the row above."));
}

/** @param {import("./terms.js").Terms} terms */
export function eachDepotCard(terms) {
  const added = (/** @type {Scenario} */ { plan }) => (plan.objective ?? Infinity) - (terms.best.objective ?? 0);
  const scenarios = terms.ofKind("depot").sort((a, b) => Number(a.open) - Number(b.open) || added(a) - added(b) || 0);
  const largest = Math.max(1e-9, ...scenarios.map(added).filter(Number.isFinite));
  return scenarios.length > 0 && card("Why these depots",
    table(["If we", "", `#Adds, ${terms.unit}`, "#At least", "Then open"], scenarios.map((scenario) => {
      const { plan, depot, open } = scenario;
      const proved = plan.lowerBound === null ? 0 : plan.lowerBound - (terms.best.objective ?? 0);
      return [
        html("span", { class: "wraps" }, `${open ? "open" : "do without"} ${terms.name(depot ?? "")}`),
        plan.objective !== null && meter(added(scenario) / largest), terms.above(plan) || terms.cost(plan),
        plan.objective !== null && (proved > 0 || plan.status === "optimal" ? terms.money(proved) : "not proved"),
        terms.depots(plan),
      ];
    })),
    reasonsList(scenarios),
    html("p", { class: "note" }, "Adds is by the best plan found, and At least by proof. "
      + "A depot that is opened is paid for, even if it then stands idle."));
}

/** How the recommended depots fare in a what-if. @param {import("./terms.js").Terms} terms @param {Scenario} whatIf */
function keptText(terms, { plan, withBaseDepots }) {
  if (!withBaseDepots || plan.objective === null) return "";
  const kept = withBaseDepots.plan;
  if (kept.objective === null) return terms.cost(kept);

  const regret = terms.above(kept, plan);
  return /[1-9]/.test(regret)
    ? html("span", { class: "wraps" }, html("span", { class: "worse" }, regret),
      html("small", {}, kept.status === "optimal" ? "" : `gap ${terms.proof(kept)}`))
    : html("span", { class: "better" }, plan.status === "optimal" ? "still the best" : "still the best found");
}

/** @param {import("./terms.js").Terms} terms */
export function whatIfCard(terms) {
  const scenarios = terms.ofKind("scenario");
  return scenarios.length > 0 && card("What if",
    table(["", `#Cost, ${terms.unit}`, "#Change", "#Gap", "Best depots then", "If we keep ours"],
      scenarios.map((whatIf) => [
        html("span", { class: "wraps" }, whatIf.name, html("small", {}, whatIf.changes ?? "")),
        terms.cost(whatIf.plan), terms.above(whatIf.plan), terms.proof(whatIf.plan), terms.depots(whatIf.plan),
        keptText(terms, whatIf),
      ])),
    reasonsList(scenarios.flatMap((whatIf) => [whatIf, whatIf.plan.objective !== null && whatIf.withBaseDepots])),
    html("p", { class: "note" },
      "The last column keeps the recommended depots, but for any that the what-if opens or shuts."));
}
