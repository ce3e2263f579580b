import { card, html, refill, responsive, table } from "./dom.js";
import { amount, asOrdered, clock, counted, delivered, measure, money, siteLabel, windowText } from "./format.js";
import { drawTimeline } from "./timeline.js";
import { tripsOf } from "./trips.js";

/** @param {Route} route @param {number} index */
export const routeName = (route, index) => `Route ${index + 1}: ${route.vehicle} from ${route.depot}`;

/** @param {Route} route */
export const routeTotals = (route) => `${counted(route.stops.length, "stop")}${route.trips ? ` on ${counted(route.trips.length, "trip")}` : ""}, `
  + `${measure(route.km)} km, ${measure(route.kwh)} kWh, `
  + `${clock(route.departure)}–${clock(route.return)}, cost ${money(route.cost)}`;

/** Columns that would be empty are left out. @param {Route} route @param {Map<string, Site>} customers */
function stopTable(route, customers) {
  const tripNumbers = tripsOf(route).flatMap((trip, index) => trip.stops.map(() => index + 1));
  /** @type {[string, (stop: Stop, index: number) => string | false][]} */
  const columns = [
    ["#Trip", (_, index) => route.trips !== undefined && amount(tripNumbers[index])],
    ["#Stop", (_, index) => amount(index + 1)],
    ["Customer", (stop) => siteLabel({ id: stop.customer, name: stop.name })],
    ["Window", (stop) => windowText(asOrdered(/** @type {Site} */ (customers.get(stop.customer)), stop))],
    ["#Arrives", (stop) => clock(stop.arrival)],
    ["#Waits, min", (stop) => stop.waitMin > 0 && measure(stop.waitMin)],
    ["#Delivers", delivered],
    ["#Then on board, kg", (stop) => route.cargoKg > 0 && amount(stop.cargoKg)],
    ["#km so far", (stop) => measure(stop.km)],
    ["#kWh so far", (stop) => route.kwh > 0 && measure(stop.kwh)],
    ["#Penalty", (stop) => stop.penalty > 0 && money(stop.penalty)],
  ];
  const used = columns.filter(([, cell]) => route.stops.some(cell));
  return table(used.map(([heading]) => heading), route.stops.map((stop, index) => used.map(([, cell]) => cell(stop, index))));
}

/** One route in detail, chosen from a list or on the map. */
export class RouteCard {
  #choice = html("select", { "aria-label": "Route" });
  #detail = html("div");
  element = card("A route in detail", this.#choice, this.#detail);
  #customers;
  #palette;

  /**
   * @param {Sites} sites
   * @param {import("./palette.js").Palette} palette
   * @param {(plan: number, route: number) => void} choose
   */
  constructor(sites, palette, choose) {
    this.#customers = new Map(sites.customers.map((customer) => [customer.id, customer]));
    this.#palette = palette;
    this.#choice.addEventListener("change", () => {
      const [plan, route] = this.#choice.value.split("/").map(Number);
      choose(plan, route);
    });
  }

  /** @param {Plan[]} plans */
  list(plans) {
    this.element.hidden = plans.every((plan) => plan.routes.length === 0);
    this.#choice.replaceChildren();
    plans.forEach((plan, p) => plan.routes.forEach((route, r) => this.#choice.append(
      html("option", { value: `${p}/${r}` }, (plans.length > 1 ? `${plan.label} · ` : "") + routeName(route, r)))));
  }

  /** @param {Plan[]} plans @param {number} plan @param {number} index */
  show(plans, plan, index) {
    const route = plans[plan].routes[index];
    this.#choice.value = `${plan}/${index}`;
    refill(this.#detail, ...(route ? [
      html("p", { class: "note" }, routeTotals(route)),
      responsive((width) => drawTimeline(route, this.#customers, this.#palette.of("depot", route.depot), width)),
      stopTable(route, this.#customers),
    ] : []));
  }
}
