import { card, html, table } from "../dom.js";
import { money } from "../format.js";
import { bulletList, folded } from "../lists.js";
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

/** Why the first of these that has no plan has none. That is too long for a cell. @param {(Scenario | undefined)[]} scenarios */
function whyNone(...scenarios) {
  const failed = scenarios.find((scenario) => scenario?.plan.objective === null);
  return failed !== undefined && folded(`Why there is no plan: ${failed.name}`, () => bulletList(failed.plan.reasons ?? [], 3), true);
}

/**
 * Every table of scenarios has their cost, network and evidence.
 * @param {import("./terms.js").Terms} terms @param {[string, Scenario][]} rows Each with its label.
 * @param {Record<string, (scenario: Scenario) => Child>} more Further columns of figures.
 */
export const scenarioTable = (terms, rows, more = {}) => table(
  ["", "Depots and fleet", `#Cost, ${terms.unit}`, "#Above the best", ...Object.keys(more), `#${terms.co2Unit}`, "Evidence"],
  rows.map(([label, scenario]) => [
    label, terms.network(scenario), terms.cost(scenario.plan), scenario.kind !== "base" && terms.above(scenario.plan),
    ...Object.values(more).map((cell) => cell(scenario)),
    terms.hasCo2 && scenario.plan.co2Kg !== undefined && terms.co2(scenario.plan.co2Kg), terms.evidence(scenario),
  ]));

/** @param {import("./terms.js").Terms} terms */
export function depotCountCard(terms) {
  const scenarios = terms.ofKind("depots");
  return scenarios.length > 0 && card("How many depots",
    costChart(terms, scenarios, "Open depots", (scenario) => scenario.depotCount ?? 0, true),
    scenarioTable(terms, scenarios.map((scenario) => [scenario.name, scenario])),
    ...scenarios.map((scenario) => whyNone(scenario)));
}

/** @param {import("./terms.js").Terms} terms */
export function frontierCard(terms) {
  const scenarios = terms.ofKind("frontier");
  const emitted = (/** @type {Scenario} */ { plan }) => (terms.periods * (plan.co2Kg ?? 0)) / terms.study.kgPerUnit;
  return scenarios.length > 1 && card("The price of less CO₂",
    costChart(terms, scenarios, `${terms.co2Unit} ${terms.per}`, emitted),
    scenarioTable(terms, scenarios.map((scenario) => [scenario.name, scenario]),
      { "#Per tonne": ({ costPerTonneAvoided }) => costPerTonneAvoided !== undefined && money(costPerTonneAvoided) }),
    html("p", { class: "note" }, "Per tonne is the added cost of each tonne avoided since the row above, by the plans that were found."));
}

/** @param {import("./terms.js").Terms} terms */
export function eachDepotCard(terms) {
  const cost = (/** @type {Scenario} */ { plan }) => plan.objective ?? Infinity;
  const scenarios = terms.ofKind("depot").sort((a, b) => Number(a.open) - Number(b.open) || cost(a) - cost(b) || 0);
  const proved = (/** @type {Scenario} */ { plan }) => (plan.lowerBound ?? -Infinity) - (terms.best.objective ?? 0);
  return scenarios.length > 0 && card("Why these depots",
    scenarioTable(terms, scenarios.map((scenario) => [`${scenario.open ? "With" : "Without"} ${terms.name(scenario.depot ?? "")}`, scenario]),
      { "#At least, by proof": (scenario) => scenario.plan.objective !== null && proved(scenario) > 0 && terms.money(proved(scenario)) }),
    ...scenarios.map((scenario) => whyNone(scenario)),
    html("p", { class: "note" }, "A depot that is opened is paid for, even if it then stands idle."));
}

/** @param {import("./terms.js").Terms} terms */
export function whatIfCard(terms) {
  const scenarios = terms.ofKind("scenario");
  return scenarios.length > 0 && card("What if", ...scenarios.map((whatIf) => {
    const { name, changes, asBought, withBaseNetwork, withBaseDepots } = whatIf;
    /** @type {[string, Scenario | undefined][]} */
    const answers = [["As bought", withBaseNetwork], ["Our depots, any fleet", withBaseDepots], ["Any network", whatIf]];
    return html("div", { class: "scenario" },
      html("h3", {}, name, html("small", {}, changes ?? "")),
      asBought !== undefined && html("p", { class: withBaseNetwork?.plan.objective === null ? "worse" : "" }, asBought),
      scenarioTable(terms, answers.flatMap(([label, scenario]) => (scenario ? [[label, scenario]] : []))),
      whyNone(whatIf, withBaseDepots, withBaseNetwork));
  }),
  html("p", { class: "note" }, "As bought has the recommended depots, and the vehicles that are based at each, all paid for. "
    + "Depots that a what-if opens or shuts are opened or shut in all three rows."));
}
