import { card, html } from "./dom.js";
import { amount, counted, gapText, listed, measure, money, siteLabel, total } from "./format.js";
import { tripCount } from "./trips.js";

/** @param {Plan} plan @param {Sites} sites */
export const fleetText = (plan, sites) => sites.vehicles
  .map((vehicle) => ({ id: vehicle.id, used: plan.fleet
    ? total(plan.fleet, (based) => (based.vehicle === vehicle.id ? based.count : 0))
    : plan.routes.filter((route) => route.vehicle === vehicle.id).length }))
  .filter((type) => type.used > 0).map((type) => `${amount(type.used)}\u00a0×\u00a0${type.id}`).join(", ");

/** @param {Plan} plan @param {number} objective */
function proofText(plan, objective) {
  if (plan.status === "optimal") return "Proved optimal: no plan costs less.";
  if (plan.replay) return "The depots and the fleet are given, and the figures are those of the days that fit.";
  if (plan.lowerBound === null) return "The plan keeps every rule. Nothing is proved about how much cheaper another could be.";
  const gap = plan.gap === null ? "" : ` (gap ${gapText(plan.gap)})`;
  return `It is proved that no plan costs less than ${money(plan.lowerBound)}, so at most ${money(objective - plan.lowerBound)} can still be saved${gap}.`;
}

/** @param {string} label @param {string} value @param {string} note */
export const tile = (label, value, note) =>
  html("div", {}, html("dt", {}, label), html("dd", {}, value, html("small", {}, note)));

/** @param {string} title @param {string[]} reasons */
export const trouble = (title, reasons) => html(
  "section", { class: "card trouble" }, html("h1", {}, title), html("ul", {}, ...reasons.map((reason) => html("li", {}, reason))));

/** @param {Sites} sites @param {Plan} plan */
function servingText(sites, plan) {
  const outsourced = plan.days ? total(plan.days, (day) => day.outsourcedCount) : plan.outsourced?.length ?? 0;
  if ((plan.fleet ?? plan.routes).length === 0) return outsourced > 0 ? "Outsource every order." : "There are no orders.";
  const carried = outsourced > 0 ? `, and outsource ${counted(outsourced, "order")}` : "";
  if (plan.days) {
    const driven = total(plan.days, (day) => day.orderCount) - outsourced;
    return `Serve ${counted(driven, "order")} on ${counted(plan.days.length, "day")} with ${fleetText(plan, sites)}${carried}.`;
  }

  const trips = tripCount(plan.routes) > plan.routes.length ? ` on ${counted(tripCount(plan.routes), "trip")}` : "";
  return `Serve ${counted(sites.customers.length - outsourced, "customer")} with ${fleetText(plan, sites)}${trips}${carried}.`;
}

/** @param {{ warnings?: string[] }} plan */
export function warningsCard(plan) {
  const warnings = plan.warnings ?? [];
  return warnings.length > 0 && card("Check before you rely on it", html("details", warnings.length <= 15 ? { open: "" } : {},
    html("summary", {}, counted(warnings.length, "warning")), html("ul", {}, ...warnings.map((warning) => html("li", {}, warning)))));
}

/** @param {Plan} plan @param {number} objective */
function costTiles(plan, objective) {
  const note = [plan.currency, objective < 0 ? "a profit" : "all in"].filter(Boolean).join(", ");
  const year = plan.perYear;
  return [
    tile(plan.days ? "Cost of the average day" : "Cost", money(objective), note),
    year ? tile("A year", amount(Math.round(year.objective)), `${plan.currency ?? ""} in ${amount(year.periods)} periods`.trim()) : null,
  ];
}

/** What to do, what it costs, and what is proved. @param {Sites} sites @param {Plan} plan */
export function answer(sites, plan) {
  if (plan.violations?.length) return trouble("This plan is not feasible", plan.violations);
  if (plan.objective === null) return trouble(plan.status === "infeasible" ? "It is proved that no plan exists" : "No plan was found", plan.reasons ?? []);

  const open = new Set(plan.openDepots);
  const depots = sites.depots.filter((depot) => open.has(depot.id)).map(siteLabel);
  return html("section", { class: "answer" },
    html("h1", {}, plan.openDepots.length === 0 ? "Open no depot" : `Open ${plan.openDepots.length === 1 ? "depot" : "depots"} ${listed(depots)}`),
    html("p", { class: "lead" }, servingText(sites, plan)),
    html("dl", { class: "tiles" },
      ...costTiles(plan, plan.objective),
      tile("Depots", amount(plan.openDepots.length), `of ${amount(sites.depots.length)}`),
      tile("Routes", plan.days ? measure(total(plan.days, (day) => day.share * day.routeCount)) : amount(plan.routes.length), `${measure(plan.km ?? 0)} km`),
      tile("Energy", measure(plan.kwh ?? 0), "kWh"),
      plan.co2Kg || !plan.kwh ? tile("CO₂", measure(plan.co2Kg ?? 0), "kg") : tile("CO₂", "0.0", "kg (no CO₂ factor is set)")),
    html("p", { class: `proof ${plan.status}` }, proofText(plan, plan.objective)));
}
