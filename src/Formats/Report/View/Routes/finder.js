import { button, html, refill, table } from "../dom.js";
import { clock, counted, depotName, siteLabel } from "../format.js";
import { growing } from "../lists.js";

const firstFinds = 8;

/** Without case and accents, which nobody types into a search. @param {string} text */
export const searchKey = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().trim();

/** Finds customers, depots and routes, on any day. */
export class Finder {
  #input = html("input", { type: "search", placeholder: "A customer, a depot or “route 12”", "aria-label": "Find a customer" });
  #results = html("div", { "aria-live": "polite" });
  element = html("section", { class: "card screen find" }, html("h2", {}, "Find"), this.#input, this.#results);
  #sites;
  #source;
  #goTo;
  /** @type {Plan[]} */
  #plans = [];
  /** Of each plan; asked for at the first search. @type {Promise<Visits[]> | undefined} */
  #visits;
  /** Of the depots, and then of the customers. @type {string[] | undefined} */
  #keys;

  /** @param {Sites} sites @param {RouteSource} source @param {(found: Found, reveal: Reveal) => unknown} goTo */
  constructor(sites, source, goTo) {
    this.#sites = sites;
    this.#source = source;
    this.#goTo = goTo;
    this.#input.addEventListener("input", () => this.#search("nothing"));
    this.#input.addEventListener("keydown", (event) => event.key === "Enter" && this.#search("map"));
  }

  /** @param {Plan[]} plans */
  use(plans) {
    this.#plans = plans;
    this.#visits = undefined;
    return this.#search();
  }

  /**
   * The first find is selected if the text names one thing, or at Enter.
   * @param {Reveal} [reveal] Left out if only the plans have changed, when the user's own selection stays.
   */
  async #search(reveal) {
    const [text, plans] = [this.#input.value, this.#plans];
    const key = searchKey(text);
    if (key === "") return refill(this.#results);

    this.#visits ??= Promise.all(plans.map((plan) => (plan.objective === null ? { routes: [], visits: [], outsourced: [] } : this.#source.visits(plan))));
    const indexes = await this.#visits.catch((failure) => {
      this.#visits = undefined;
      throw failure;
    });
    if (text !== this.#input.value || plans !== this.#plans) return;

    const [routes, { exact, partial }] = [this.#routesCalled(key, indexes), this.#sitesCalled(key)];
    const visitsTo = (/** @type {number[]} */ places) => places.flatMap((place) => this.#visitsTo(place, indexes));
    const meant = [...routes, ...visitsTo(exact)];
    const finds = meant.concat(visitsTo(partial));
    refill(this.#results, html("p", { class: "note" }, finds.length === 0 ? "Nothing has that id or name." : `${counted(finds.length, "result")}.`),
      finds.length > 0 && growing(finds, Math.min(firstFinds, meant.length || firstFinds), (shown) =>
        table(["Site", "Day", "#Arrives", "", "Depot", "Vehicle", "Plan"], shown.map((found) => this.#row(found))), false));
    if (reveal && finds.length > 0 && (reveal !== "nothing" || meant.length > 0 || partial.length === 1)) await this.#goTo(finds[0], reveal);
  }

  /** Their places among the depots and then the customers, and apart those whose whole id or name it is. @param {string} key */
  #sitesCalled(key) {
    this.#keys ??= [...this.#sites.depots, ...this.#sites.customers].map((site) => searchKey(`${siteLabel(site)}\n${site.name ?? ""}\n${site.id}\n.`));
    const words = key.split(/\s+/);
    /** @type {[number[], number[]]} */
    const [exact, partial] = [[], []];
    this.#keys.forEach((own, place) => {
      if (words.every((word) => own.includes(word))) (own.includes(`\n${key}\n`) ? exact : partial).push(place);
    });
    return { exact, partial };
  }

  /** @param {string} key @param {Visits[]} indexes @returns {Found[]} */
  #routesCalled(key, indexes) {
    const number = Number(/^route (\d+)$/.exec(key)?.[1]);
    return indexes.flatMap(({ routes }, plan) => routes.filter(([own]) => own === number).map((route) => this.#on(route, plan))).reverse();
  }

  /** @param {number[]} route @param {number} plan @returns {Found} */
  #on([number, day, depot, vehicle], plan) {
    const { depots, vehicles } = this.#sites;
    return { plan, route: number, day: this.#plans[plan].days?.[day].id, depot: depots[depot].id, vehicle: vehicles[vehicle].id };
  }

  /** Those of the answer come first. @param {number} place @param {Visits[]} indexes @returns {Found[]} */
  #visitsTo(place, indexes) {
    const { depots, customers } = this.#sites;
    const [last, customer] = [indexes.length - 1, place - depots.length];
    if (customer < 0) return [{ plan: last, site: depots[place], note: this.#plans[last].openDepots.includes(depots[place].id) ? "open depot" : "depot, not opened" }];

    const site = customers[customer];
    /** @type {Found[]} */
    const finds = [];
    for (let plan = last; plan >= 0; plan--) {
      const { routes, visits: { [customer]: visits = [] }, outsourced: { [customer]: days = [] } } = indexes[plan];
      for (let i = 0; i < visits.length; i += 2) finds.push(Object.assign(this.#on(routes[visits[i]], plan), { site, arrival: visits[i + 1] }));
      for (const day of days) finds.push({ plan, site, day: this.#plans[plan].days?.[day].id, note: "outsourced" });
    }

    return finds.length > 0 ? finds : [{ plan: last, site, note: "on no route" }];
  }

  /** @param {Found} found */
  #row(found) {
    const { plan, site, day, route, depot, vehicle, arrival, note } = found;
    return [
      site !== undefined && button(siteLabel(site), () => this.#goTo(found, "map"), { class: "link" }),
      day ?? "",
      arrival !== undefined && clock(arrival),
      route === undefined ? note ?? "" : button(`Route ${route}`, () => this.#goTo(found, "route"), { class: "link" }),
      depot !== undefined && depotName(this.#sites, depot),
      vehicle ?? "",
      this.#plans.length > 1 && (this.#plans[plan].label ?? ""),
    ];
  }
}
