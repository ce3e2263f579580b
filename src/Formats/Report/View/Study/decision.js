import { tile, trouble } from "../answer.js";
import { card, html, meter, table } from "../dom.js";
import { amount, counted, gapText, percent, signed } from "../format.js";

/** What to do, what it saves, and what is proved. @param {import("./terms.js").Terms} terms */
export function recommendation(terms) {
  const { study, best, today } = terms;
  if (best.objective === null) return trouble(study.recommendation, study.reasons);

  const [saved, before] = [study.today?.saving.total ?? null, today?.plan];
  const share = saved !== null && before?.objective && before.objective > 0
    ? percent(Math.abs(saved) / before.objective) : "";
  const cleaner = before ? `, ${signed(terms.co2((best.co2Kg ?? 0) - (before.co2Kg ?? 0)))} on today` : "";
  return html("section", { class: "answer" },
    html("h1", {}, study.recommendation),
    html("p", { class: "lead" }, study.reasons[0]),
    html("dl", { class: "tiles" },
      saved !== null && tile(saved < 0 ? "Added cost" : "Saving", terms.money(Math.abs(saved)),
        [terms.unit, share].filter(Boolean).join(", ")),
      tile("Cost", terms.money(best.objective), terms.unit),
      terms.hasCo2 && tile("Emissions", terms.co2(best.co2Kg ?? 0), `${terms.co2Unit} ${terms.per}${cleaner}`),
      tile("Depots", amount(best.openDepots.length), best.fleetText ?? ""),
      tile("Certified gap", best.gap === null ? "none" : gapText(best.gap), "from the best possible")),
    html("p", { class: `proof ${best.status}` }, study.reasons.slice(1).join(" ")));
}

/** @param {import("./terms.js").Terms} terms */
export function runnersUpCard(terms) {
  const { scenarios, runnersUp, withoutNewSites } = terms.study;
  const rows = [scenarios[0], ...runnersUp, ...(withoutNewSites ? [withoutNewSites] : [])];
  return rows.length > 1 && card("The runners-up", table(
    ["", "Depots", `#Cost, ${terms.unit}`, "#Above the best", terms.hasCo2 ? `#${terms.co2Unit}` : "", "#Gap"],
    rows.map(({ name, plan }, rank) => [
      name, terms.depots(plan), terms.cost(plan), rank > 0 && terms.above(plan),
      terms.hasCo2 && plan.co2Kg !== undefined && terms.co2(plan.co2Kg), terms.proof(plan),
    ])),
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
  return table([terms.unit, "#Today", "#Best plan", "#Change"], [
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
  const largest = Math.max(1e-9, ...steps.map(([, , saved]) => saved ?? 0));
  const rows = steps.flatMap(([step, cause, saved]) => (!step ? [] : [[
    html("span", { class: "wraps" }, saved === null ? step.name : cause),
    saved !== null && meter(saved / largest, "var(--good)"),
    saved !== null && terms.money(saved),
    terms.cost(step.plan),
    step !== today.asDriven ? terms.proof(step.plan)
      : today.violations.length > 0 && html("span", { class: "worse" }, "breaks rules"),
  ]]));
  const [saved, byMoving] = [today.saving.total ?? 0, today.saving.byDepots ?? 0];
  return html("div", { class: "pair" },
    card("Where the saving comes from", table([terms.unit, "", "#Saves", "#Cost after", "#Gap"], rows),
      byMoving > 0 && saved > byMoving
        && html("p", {}, `${percent(1 - byMoving / saved)} of the saving needs no change of depots.`),
      html("p", { class: "note" },
        "Each step keeps the freedom of those above it. In another order, the parts would differ.")),
    terms.today && terms.best.objective !== null
      ? card("Today against the best plan", changesTable(terms, terms.today.plan)) : null);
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
export function notesCard({ notes, warnings }) {
  const pointer = `Reading the input raised ${counted(warnings.length, "warning")}: see the end of this report.`;
  const items = [...notes, ...(warnings.length > 0 ? [pointer] : [])].map((note) => html("li", {}, note));
  return items.length > 0 && card("What the figures assume", html("ul", {}, ...items));
}
