import { card, html, meter, swatch, table } from "./dom.js";
import { amount, counted, measure, money, siteLabel, total } from "./format.js";
import { tripCount } from "./trips.js";

/** @param {Sites} sites @param {Plan} plan */
export function costCard(sites, plan) {
  const terms = sites.costTerms.map(({ key, name }) => ({ name, cost: plan.costs?.[key] ?? 0 }))
    .filter((term) => term.cost !== 0);
  const largest = Math.max(...terms.map((term) => term.cost));
  return card("Where the cost lies", table(["", "", "#Cost"], [
    ...terms.map((term) => [term.name, term.cost > 0 && meter(term.cost / largest), money(term.cost)]),
    [html("b", {}, "Total"), "", html("b", {}, money(plan.objective ?? 0))],
  ]));
}

/** What the bound knows about a depot. @param {Plan} plan @param {Depot} depot */
export function verdictText(plan, depot) {
  if (depot.status !== "candidate") return depot.status === "open" ? "Fixed as open" : "Fixed as closed";
  const known = plan.depotVerdicts?.find((verdict) => verdict.depot === depot.id);
  if (!known || known.verdict === "undecided") return "";
  if (known.oppositeChoiceIsInfeasible) return known.verdict === "needed" ? "No plan exists without it" : "No plan can use it";
  return `${known.verdict === "needed" ? "Needed: closing" : "Ruled out: using"} it adds at least ${money(known.oppositeChoiceAddsAtLeast ?? 0)}`;
}

/** What the best known plan of the opposite choice adds, and its depots. @param {Plan} plan @param {Depot} depot */
function oppositeText(plan, depot) {
  const opposite = plan.depotVerdicts?.find((verdict) => verdict.depot === depot.id)?.oppositePlan;
  return opposite ? `Adds ${money(opposite.objective - (plan.objective ?? 0))}, with ${opposite.openDepots.join(", ")}` : "";
}

/** @param {Sites} sites @param {Plan} plan @param {import("./palette.js").Palette} palette */
export function depotCard(sites, plan, palette) {
  const open = new Set(plan.openDepots);
  const rows = sites.depots.filter((depot) => open.has(depot.id)).map((depot) => {
    const routes = plan.routes.filter((route) => route.depot === depot.id);
    const ships = total(routes, (route) => route.load);
    const colour = palette.of("depot", depot.id);
    return [
      swatch(colour, siteLabel(depot)), amount(routes.length), amount(total(routes, (route) => route.stops.length)),
      amount(ships) + (depot.capacity === null ? "" : ` of ${amount(depot.capacity)}`), depot.capacity ? meter(ships / depot.capacity, colour) : "",
      money(depot.cost), verdictText(plan, depot), oppositeText(plan, depot),
    ];
  });
  const shut = sites.depots.filter((depot) => !open.has(depot.id))
    .map((depot) => [siteLabel(depot), money(depot.cost), verdictText(plan, depot), oppositeText(plan, depot)]);
  const hasOpposites = plan.depotVerdicts?.some((known) => known.oppositePlan);
  const proved = plan.depotVerdicts?.some((known) => known.verdict !== "undecided") ? "What is proved" : "";
  return card("Depots",
    table(["Open", "#Routes", "#Stops", "#Ships", "", "#Cost", proved, hasOpposites ? "Best plan without it" : ""], rows),
    shut.length > 0 && html("details", shut.length <= 10 ? { open: "" } : {},
      html("summary", {}, `${amount(shut.length)} not opened`),
      table(["Depot", "#Would cost", proved, hasOpposites ? "Best plan with it" : ""], shut)));
}

/** @param {Sites} sites @param {Plan} plan */
export function fleetCard(sites, plan) {
  const hasTrips = tripCount(plan.routes) > plan.routes.length;
  return card("Fleet", table(["Vehicle", "#Used", ...(hasTrips ? ["#Trips"] : []), "#Filled", "#km", "#kWh", "#kg CO₂"], sites.vehicles.map((vehicle) => {
    const routes = plan.routes.filter((route) => route.vehicle === vehicle.id);
    const filledShare = total(routes, (route) => route.load) / tripCount(routes) / vehicle.capacity;
    return [
      vehicle.id, amount(routes.length) + (vehicle.count === null ? "" : ` of ${amount(vehicle.count)}`),
      ...(hasTrips ? [amount(tripCount(routes))] : []),
      routes.length > 0 && `${Math.round(100 * filledShare)}%`,
      .../** @type {const} */ (["km", "kwh", "co2Kg"]).map((key) => routes.length > 0 && measure(total(routes, (route) => route[key]))),
    ];
  })));
}

/** @param {Plan} plan */
export function outsourcedCard(plan) {
  const orders = plan.outsourced ?? [];
  return orders.length > 0 && card("Outsourced orders", html("details", orders.length <= 10 ? { open: "" } : {},
    html("summary", {}, `${counted(orders.length, "order")}, for ${money(total(orders, (order) => order.cost))}`),
    table(["Customer", "#Cost"], orders.map((order) => [order.customer, money(order.cost)]))));
}
