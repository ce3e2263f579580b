import { card, html, table } from "../dom.js";
import { amount, counted, percent, signed } from "../format.js";
import { bulletList, folded } from "../lists.js";
import { scenarioTable } from "./questions.js";

/** @param {import("./terms.js").Terms} terms */
export function runnersUpCard(terms) {
  const { scenarios, runnersUp, withoutNewSites } = terms.study;
  const rows = [scenarios[0], ...runnersUp, ...(withoutNewSites ? [withoutNewSites] : [])];
  return rows.length > 1 && card("The runners-up", scenarioTable(terms, rows.map((scenario) => [scenario.name, scenario])),
    html("p", { class: "note" }, "These are the next best depots that were found. ",
      "A gap is the most, by proof, that a better plan for that row's question could save."));
}

/** @param {import("./terms.js").Terms} terms @param {Plan} before */
function changesTable(terms, before) {
  const { best } = terms;

  /** @param {string} name @param {(plan: Plan) => number} of @param {(value: number) => string} format */
  const row = (name, of, format) => {
    const change = signed(format(of(best) - of(before)));
    const verdict = change.startsWith("−") ? "better" : change.startsWith("+") ? "worse" : "";
    return [name, format(of(before)), format(of(best)), html("span", { class: verdict }, change)];
  };
  const asMoney = (/** @type {number} */ value) => terms.money(value);
  return table([terms.unit, "#Before", "#Best plan", "#Change"], [
    ...terms.study.sites.costTerms.filter(({ key }) => before.costs?.[key] || best.costs?.[key])
      .map(({ key, name }) => row(name, (plan) => plan.costs?.[key] ?? 0, asMoney)),
    row("Total", (plan) => plan.objective ?? 0, asMoney).map((cell) => html("b", {}, cell)),
    row("km", (plan) => plan.km ?? 0, (km) => amount(Math.round(terms.periods * km))),
    ...(terms.hasCo2 ? [row(terms.co2Unit, (plan) => plan.co2Kg ?? 0, (kg) => terms.co2(kg))] : []),
  ]);
}

/** From today to the best plan, one freedom at a time. @param {import("./terms.js").Terms} terms */
export function savingCards(terms) {
  const { today, scenarios } = terms.study;
  if (!today) return null;

  /** @type {[Scenario | undefined, string, number | null][]} */
  const steps = [
    [today.asDriven, "", null],
    [today.rerouted, "Better routes", today.saving.byRoutes],
    [today.reassigned, "Reassigned customers", today.saving.byAssignment],
    [scenarios[0], "Changed depots", today.saving.byDepots],
  ];
  const saves = (/** @type {Scenario} */ scenario) => steps.find(([step]) => step === scenario)?.[2] ?? null;
  const [saved, byMoving] = [today.saving.total ?? 0, today.saving.byDepots ?? 0];
  return html("div", {},
    card("Where the saving comes from",
      scenarioTable(terms, steps.flatMap(([step, cause, own]) => (step ? [[own === null ? step.name : cause, step]] : [])),
        { "#This step saves": (step) => saves(step) !== null && terms.money(saves(step) ?? 0) }),
      today.violations.length > 0 && folded("The rules that today's routes break", () => bulletList(today.violations), true),
      byMoving > 0 && saved > byMoving
        && html("p", {}, `${percent(1 - byMoving / saved)} of the saving needs no change of depots.`),
      html("p", { class: "note" },
        "Each step keeps the freedom of those above it. In another order, the parts would differ.")),
    terms.today && terms.best.objective !== null ? card("Today against the best plan",
      html("p", { class: "note" }, `Before is ${terms.study.baselineText}.`), changesTable(terms, terms.today.plan)) : null);
}

/** @param {import("./terms.js").Terms} terms */
export function newSitesCard(terms) {
  const { newSites } = terms.study;
  const headings = newSites[0]?.lat === undefined ? ["#x", "#y"] : ["#Latitude", "#Longitude"];
  return newSites.length > 0 && card("New sites",
    table(["Site", ...headings, "In the best plan"], newSites.map((site) => [
    terms.name(site.id), `${site.lat ?? site.x ?? ""}`, `${site.lon ?? site.y ?? ""}`,
    terms.best.openDepots.includes(site.id) ? "opened" : "not opened",
  ])));
}

/** @param {Study} study */
export function notesCard({ notes, plans: [{ warnings = [] }] }) {
  const pointer = `Reading the input raised ${counted(warnings.length, "warning")}: see “Check before you rely on it”.`;
  const items = [...notes, ...(warnings.length > 0 ? [pointer] : [])];
  return items.length > 0 && card("What the figures assume", bulletList(items));
}
