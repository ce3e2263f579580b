import { verdictText } from "../breakdown.js";
import { clock, counted, delivered, priced, siteLabel, windowText } from "../format.js";
import { routeName, routeTotals } from "../Routes/itinerary.js";
import { tripsOf } from "../Routes/trips.js";

const kmPerDegree = 111.195;

/**
 * Each site's place in km, with y downwards. Over a region, scaling longitudes by the middle latitude is as good as a true projection.
 * @param {Sites} sites
 */
function project(sites) {
  const all = [...sites.depots, ...sites.customers];
  const [origin, middle] = [all[0], all.reduce((sum, site) => sum + site.y, 0) / all.length];
  const eastward = kmPerDegree * Math.cos((middle * Math.PI) / 180);
  return {
    places: new Map(all.map((site) => [site.id, sites.coordinates === "geographic"
      ? { x: (((site.x - origin.x + 540) % 360) - 180) * eastward, y: (origin.y - site.y) * kmPerDegree }
      : { x: site.x - origin.x, y: origin.y - site.y }])),

    /** The longitude and latitude of a place. @param {Point} point */
    degreesAt: (point) => ({ x: origin.x + point.x / eastward, y: origin.y - point.y / kmPerDegree }),
  };
}

/** @param {Point} p @param {Point} a @param {Point} b */
function distanceToLeg(p, a, b) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = Math.max(0, Math.min(1, ((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(p.x - a.x - along * dx, p.y - a.y - along * dy);
}

/** What a map shows, in km, and what lies under the pointer. */
export class Scene {
  /** Each trip of each route, from its depot back to it. @type {Point[][][]} */
  lines;

  /** @param {Sites} sites @param {Plan} plan */
  constructor(sites, plan) {
    this.sites = sites;
    this.plan = plan;
    const { places, degreesAt } = project(sites);
    this.places = places;
    this.degreesAt = degreesAt;
    this.open = new Set(plan.openDepots);
    this.atFault = new Set(plan.atFault);
    this.lines = plan.routes.map((route) => tripsOf(route)
      .map((trip) => [route.depot, ...trip.stops.map((stop) => stop.customer), route.depot].map((id) => this.at(id))));
    this.carrierCosts = new Map((plan.outsourced ?? []).map((order) => [order.customer, order.cost]));
    this.routeOf = new Map(plan.routes.flatMap((route, index) => route.stops.map((stop) => /** @type {[string, number]} */ ([stop.customer, index]))));
  }

  /** @param {string} id */
  at(id) {
    return /** @type {Point} */ (this.places.get(id));
  }

  /** The view that holds these places. @param {number} width @param {number} height @param {Iterable<Point>} places @returns {Camera} */
  overview(width, height, places = this.places.values()) {
    let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
    for (const { x, y } of places) [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), Math.max(bottom, y)];
    const scale = Math.min((width - 70) / (right - left), (height - 70) / (bottom - top));
    return { x: (left + right) / 2, y: (top + bottom) / 2, scale: Number.isFinite(scale) && scale > 0 ? scale : 1 };
  }

  /**
   * The depot, or else the customer, or else the route near a point.
   * @param {Point} point @param {number} reach In km.
   * @returns {{ route: number, lines: string[], depot?: Depot } | null} Its route, or −1, and what to say of it.
   */
  pick(point, reach) {
    /** @template T @param {T[]} items @param {(item: T) => number} distance */
    const nearest = (items, distance) => items.reduce((best, item, index) => {
      const away = distance(item);
      return away < best.away ? { index, away } : best;
    }, { index: -1, away: reach }).index;
    const toSite = (/** @type {Site} */ site) => distanceToLeg(point, this.at(site.id), this.at(site.id));

    const depot = this.sites.depots[nearest(this.sites.depots, toSite)];
    if (depot) return { route: -1, lines: this.#depotLines(depot), depot };
    const customer = this.sites.customers[nearest(this.sites.customers, toSite)];
    if (customer) return { route: this.routeOf.get(customer.id) ?? -1, lines: this.#customerLines(customer) };
    const route = nearest(this.lines, (trips) => Math.min(...trips.flatMap((line) => line.slice(1).map((end, i) => distanceToLeg(point, line[i], end)))));
    return route < 0 ? null : { route, lines: [routeName(this.sites, this.plan.routes[route]), routeTotals(this.plan.routes[route])] };
  }

  /** What to say of a site. @param {string} id */
  linesOf(id) {
    const [depot, customer] = [this.sites.depots.find((site) => site.id === id), this.sites.customers.find((site) => site.id === id)];
    return depot ? this.#depotLines(depot) : customer ? this.#customerLines(customer) : [];
  }

  /** @param {Depot} depot */
  #depotLines(depot) {
    if (this.plan.isBlank) return [siteLabel(depot), verdictText(this.plan, depot), "Click or tap to change"];
    const routes = this.plan.routes.filter((route) => route.depot === depot.id).length;
    return [siteLabel(depot), this.open.has(depot.id) ? `Open, with ${counted(routes, "route")}` : "Not opened", verdictText(this.plan, depot)];
  }

  /** @param {Site} customer */
  #customerLines(customer) {
    if (this.plan.isBlank) return [siteLabel(customer)];
    const index = this.routeOf.get(customer.id) ?? -1;
    const route = this.plan.routes[index];
    const stop = route?.stops.find((visit) => visit.customer === customer.id);
    const carrierCost = this.carrierCosts.get(customer.id);
    const absent = this.atFault.has(customer.id) ? "At fault: see the top of the report"
      : this.plan.objective === null ? "" : this.plan.days ? "No order on this day" : "Not served";
    if (!stop) return [siteLabel(customer), carrierCost === undefined ? absent : `Outsourced, for ${priced(carrierCost, this.sites)}`];
    const hours = windowText(stop);
    return [siteLabel(customer), `Gets ${delivered(stop)} at ${clock(stop.start)}${stop.start > stop.arrival ? `, arriving at ${clock(stop.arrival)}` : ""}`, hours && `Window ${hours}`, routeName(this.sites, route)];
  }
}
