import { button, card, html, refill } from "../dom.js";
import { measure, priced } from "../format.js";
import { brokenRules, itinerary, routeName, routeTitle, routeTotals } from "./itinerary.js";
import { printSheets } from "./sheets.js";
import { timeline } from "./timeline.js";

/** One route in detail, chosen from a list or on the map. */
export class RouteCard {
  #choice = html("select", { "aria-label": "Route" });
  #printing = html("span", { class: "row" });
  #detail = html("div");
  element = card("A route in detail", html("div", { class: "row screen" }, this.#choice, this.#printing), this.#detail);
  #sites;
  #palette;

  /**
   * @param {Sites} sites
   * @param {import("../Map/palette.js").Palette} palette
   * @param {(plan: number, route: number) => void} choose
   */
  constructor(sites, palette, choose) {
    this.#sites = sites;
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
      html("option", { value: `${p}/${r}` }, (plans.length > 1 ? `${plan.label} · ` : "") + routeName(this.#sites, route)))));
  }

  /** @param {Plan[]} plans @param {number} plan @param {number} index @param {string} [marked] A customer's id. */
  show(plans, plan, index, marked) {
    const [sites, { routes, days, label }] = [this.#sites, plans[plan]];
    const route = routes[index];
    this.#choice.value = `${plan}/${index}`;
    if (!route) return [this.#printing, this.#detail].forEach((part) => refill(part));

    const title = [sites.name, plans.length > 1 && label].filter(Boolean).join(" · ");
    const printer = (/** @type {string} */ text, /** @type {Route[]} */ some) => button(text, () => printSheets(sites, title, some));
    refill(this.#printing,
      printer("Print this route", [route]),
      printer("Print its depot's routes", routes.filter((other) => other.depot === route.depot)),
      printer(days ? "Print the day's routes" : "Print all routes", routes));
    refill(this.#detail,
      html("p", { class: "route-name" }, routeTitle(sites, route)),
      html("p", { class: "note" }, `${routeTotals(route)}, ${measure(route.kwh)} kWh, cost ${priced(route.cost, sites)}`),
      brokenRules(route),
      timeline(route, this.#palette.of("depot", route.depot)),
      itinerary(sites, route, false, marked));
  }
}
