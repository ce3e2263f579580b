import { outsourcedCard } from "../breakdown.js";
import { daysCard, dayTotals } from "../days.js";
import { html, refill } from "../dom.js";
import { PlanMap } from "../Map/map.js";
import { Finder } from "./finder.js";
import { RouteCard } from "./routeCard.js";

/** What a dispatcher needs of a plan, or of two: a search, a day, its map, and each of its routes. */
export class RouteView {
  #sites;
  #source;
  #palette;
  /** As they were given. @type {Plan[]} */
  #whole = [];
  /** With the routes of the chosen day, if there are many. @type {Plan[]} */
  #plans = [];
  /** @type {PlanMap[]} */
  #maps = [];
  #finder;
  #card;
  #chosenRoute = 0;
  #mapRow = html("div", { class: "maps" });
  #colourBy = html("select", {}, html("option", { value: "depot" }, "depot"), html("option", { value: "vehicle" }, "vehicle type"));
  #colourChoice = html("label", { class: "screen" }, "Colour by ", this.#colourBy);
  #mapTitle = html("h2");
  #day = html("select", { "aria-label": "Day" });
  #days = html("div");
  #outsourced = html("div");

  /** @param {Sites} sites @param {RouteSource} source @param {import("../Map/palette.js").Palette} palette */
  constructor(sites, source, palette) {
    this.#sites = sites;
    this.#source = source;
    this.#palette = palette;
    this.#finder = new Finder(sites, source, (found, reveal) => this.#goTo(found, reveal));
    this.#card = new RouteCard(sites, palette, (plan, route) => this.#choose(plan, route));
    this.overview = html("div", {}, this.#days, this.#finder.element, sites.coordinates !== "none"
      && html("section", { class: "card" }, html("header", {}, this.#mapTitle, this.#colourChoice), this.#mapRow));
    this.detail = html("div", {}, this.#outsourced, this.#card.element);
    this.#day.addEventListener("change", () => this.#showDay());
    this.#colourBy.addEventListener("change", () => this.#drawMaps());
  }

  /** @param {Plan[]} plans The answer comes last. */
  async show(plans) {
    const { days } = plans[plans.length - 1];
    this.#whole = plans;
    if (days) {
      const chosen = this.#day.value || days.reduce((heaviest, day) => (day.load > heaviest.load ? day : heaviest)).id;
      refill(this.#day, ...days.map((day) => html("option", { value: day.id }, `${day.id}: ${dayTotals(this.#sites, day)}`)));
      this.#day.value = chosen;
    }

    await this.#showDay();
    await this.#finder.use(plans);
  }

  async #showDay() {
    const [whole, day] = [this.#whole, this.#day.value];
    const { days } = whole[whole.length - 1];
    if (days) {
      const chart = daysCard(this.#sites, days, day, (id) => {
        this.#day.value = id;
        this.#showDay();
      });
      const hasFocus = document.activeElement === this.#day;
      chart.append(html("p", { class: "screen" }, html("label", {}, "Routes of ", this.#day)));
      refill(this.#days, chart);
      if (hasFocus) this.#day.focus();
    }

    const plans = days
      ? await Promise.all(whole.map(async (plan) => ({ ...plan, outsourced: undefined, ...await this.#source.day(plan, day) })))
      : whole;
    if (whole !== this.#whole || day !== this.#day.value) return;
    const plan = plans[plans.length - 1];
    this.#plans = plans;
    this.#mapTitle.textContent = days ? `Map of ${day}` : "Map";
    this.#colourChoice.hidden = plan.routes.length === 0;
    refill(this.#outsourced, outsourcedCard(this.#sites, plan));
    this.#drawMaps();
    this.#card.list(plans);
    this.#card.show(plans, plans.length - 1, this.#chosenRoute < plan.routes.length ? this.#chosenRoute : 0);
  }

  #drawMaps() {
    if (this.#sites.coordinates === "none") return;
    this.#plans.forEach((plan, index) => {
      if (!this.#maps[index]) {
        this.#maps[index] = new PlanMap(this.#sites, plan, this.#palette, (route) => this.#choose(index, route));
        this.#mapRow.append(this.#maps[index].element);
      }

      this.#maps[index].show(plan, /** @type {ColourBy} */ (this.#colourBy.value), this.#plans.length > 1 ? plan.label ?? "" : "");
    });
  }

  /** @param {number} plan @param {number} route −1 to choose none on the map. @param {string} [customer] To be marked. */
  #choose(plan, route, customer) {
    this.#maps.forEach((map, index) => map.select(index === plan ? route : -1));
    if (route < 0) return;
    this.#chosenRoute = route;
    this.#card.show(this.#plans, plan, route, customer);
  }

  /** @param {Found} found @param {Reveal} reveal */
  async #goTo({ plan, site, day, route: number }, reveal) {
    if (day !== undefined && day !== this.#day.value) {
      this.#day.value = day;
      await this.#showDay();
    }

    // A running job may have renumbered its routes since they were searched, so a customer goes before a number.
    const route = this.#plans[plan].routes.findIndex((own) =>
      (site ? own.stops.some((stop) => stop.customer === site.id) : own.number === number));
    this.#choose(plan, route, site?.id);
    this.#maps[plan]?.locate(site?.id);
    const shown = reveal === "route" || !this.#maps[plan] ? this.#card.element : this.#maps[plan].element;
    if (reveal !== "nothing") shown.scrollIntoView({ block: reveal === "route" ? "start" : "nearest" });
  }
}
