import { card, html, meter, swatch, table } from "./dom.js";
import { amount, counted, inCurrency, measure, money, priced, siteLabel, total } from "./format.js";
import { folded, longTable } from "./lists.js";
import { tripCount } from "./Routes/trips.js";

/** @param {Sites} sites @param {Plan} plan */
export function costCard(sites, plan) {
  const terms = sites.costTerms.map(({ key, name }) => ({ name, cost: plan.costs?.[key] ?? 0 }))
    .filter((term) => term.cost !== 0);
  const largest = Math.max(...terms.map((term) => term.cost));
  const scope = plan.replay?.misfits.length ? "Total of the days that fit" : plan.violations && !plan.replay ? "Total of these routes" : "Total";
  return card("Where the cost lies", table(["", "", inCurrency("#Cost", sites)], [
    ...terms.map((term) => [term.name, term.cost > 0 && meter(term.cost / largest), money(term.cost)]),
    [html("b", {}, scope), "", html("b", {}, money(plan.objective ?? 0))],
  ]));
}

/** @param {Plan} plan @param {Depot} depot */
export const verdictText = (plan, depot) => (depot.status === "candidate"
  ? plan.verdictTexts?.find((verdict) => verdict.depot === depot.id)?.text ?? ""
  : `fixed as ${depot.status}`);

/** What reversing its choice adds, by proof and by the best plan found. @param {Plan} plan @param {Depot} depot */
function reversalCells(plan, depot) {
  const known = plan.depotVerdicts?.find((verdict) => verdict.depot === depot.id);
  const [least, opposite] = [known?.oppositeChoiceAddsAtLeast ?? null, known?.oppositePlan];
  return [
    verdictText(plan, depot),
    known?.oppositeChoiceIsInfeasible ? "no plan" : least !== null && money(least),
    opposite !== undefined && money(opposite.objective - (plan.objective ?? 0)),
    plan.verdictTexts?.find((verdict) => verdict.depot === depot.id)?.instead ?? "",
  ];
}

/** @param {Sites} sites @param {Plan} plan @param {import("./Map/palette.js").Palette} palette */
export function depotCard(sites, plan, palette) {
  const open = new Set(plan.openDepots);
  const [opened, shut] = [true, false].map((isOpen) => sites.depots.filter((depot) => open.has(depot.id) === isOpen));
  const reversal = (/** @type {string} */ verb) => ["Verdict", `#${verb} adds at least`, "#Best plan adds", "That plan is"];
  return card("Depots",
    longTable(["Open", "#Routes", "#Stops", "#Ships", inCurrency("#Cost", sites), ...reversal("Closing")], opened, (depot) => {
      const routes = plan.routes.filter((route) => route.depot === depot.id);
      return [
        swatch(palette.of("depot", depot.id), siteLabel(depot)), amount(routes.length), amount(total(routes, (route) => route.stops.length)),
        amount(total(routes, (route) => route.load)) + (depot.capacity === null ? "" : ` of ${amount(depot.capacity)}`),
        money(depot.cost), ...reversalCells(plan, depot),
      ];
    }),
    shut.length > 0 && folded(`${amount(shut.length)} not opened`, () =>
      longTable(["Depot", inCurrency("#Would cost", sites), ...reversal("Using")], shut, (depot) =>
        [siteLabel(depot), money(depot.cost), ...reversalCells(plan, depot)]), shut.length <= 10));
}

/** @param {Sites} sites @param {Plan} plan */
export function fleetCard(sites, plan) {
  const hasTrips = tripCount(plan.routes) > plan.routes.length;
  return card("Fleet", table(["Vehicle", "#Used", "#Trips", "#Filled", "#km", "#kWh", "#kg CO₂"], sites.vehicles.map((vehicle) => {
    const routes = plan.routes.filter((route) => route.vehicle === vehicle.id);
    const filledShare = total(routes, (route) => route.load) / tripCount(routes) / vehicle.capacity;
    return [
      vehicle.id, amount(routes.length) + (vehicle.count === null ? "" : ` of ${amount(vehicle.count)}`),
      hasTrips && amount(tripCount(routes)),
      routes.length > 0 && `${Math.round(100 * filledShare)}%`,
      .../** @type {const} */ (["km", "kwh", "co2Kg"]).map((key) => routes.length > 0 && measure(total(routes, (route) => route[key]))),
    ];
  })));
}

/** @param {Sites} sites @param {Plan} plan */
export function outsourcedCard(sites, { outsourced = [] }) {
  const cost = priced(total(outsourced, (order) => order.cost), sites);
  return outsourced.length > 0 && card("Outsourced orders", folded(`${counted(outsourced.length, "load")}, for ${cost}`, () =>
    longTable(["Customer", inCurrency("#Cost", sites)], outsourced, ({ customer, name, cost: price }) =>
      [siteLabel({ id: customer, name }), money(price)]), outsourced.length <= 10));
}
