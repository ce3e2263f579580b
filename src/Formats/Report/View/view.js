import { answer, warningsCard } from "./answer.js";
import { costCard, depotCard, fleetCard, outsourcedCard } from "./breakdown.js";
import { comparisonCard } from "./comparison.js";
import { convergenceCard } from "./convergence.js";
import { basedFleetCard, daysCard, dayTotals, depotUseCard, replayCard } from "./days.js";
import { html, refill } from "./dom.js";
import { PlanMap } from "./map.js";
import { Palette } from "./palette.js";
import { RouteCard } from "./routeCard.js";

/** Everything that is shown of a plan, or of two side by side. The report fills it once, and the live page at each improvement. */
export class PlanView {
  #sites;
  #palette = new Palette();
  #loadDay;
  /** As they were given. @type {Plan[]} */
  #whole = [];
  /** With the routes of the chosen day, if there are many. @type {Plan[]} */
  #plans = [];
  /** @type {PlanMap[]} */
  #maps = [];
  #routes;
  #chosenRoute = 0;
  #top = html("div");
  #mapRow = html("div", { class: "maps" });
  #colourBy = html("select", {}, html("option", { value: "depot" }, "depot"), html("option", { value: "vehicle" }, "vehicle type"));
  #pair = html("div", { class: "pair" });
  #convergence = html("div");
  #tables = html("div");
  #day = html("select", { "aria-label": "Day" });
  #days = html("div");
  #outsourced = html("div");

  /** @param {HTMLElement} root @param {Sites} sites @param {DayLoader} loadDay */
  constructor(root, sites, loadDay) {
    this.#sites = sites;
    this.#loadDay = loadDay;
    this.#routes = new RouteCard(sites, this.#palette, (plan, route) => this.#choose(plan, route));
    const mapCard = html("section", { class: "card" },
      html("header", {}, html("h2", {}, "Map"), html("label", { class: "screen" }, "Colour by ", this.#colourBy)), this.#mapRow);
    refill(root, this.#top, this.#days, sites.coordinates !== "none" && mapCard, this.#pair, this.#tables, this.#outsourced, this.#routes.element);
    this.#day.addEventListener("change", () => this.#showRoutes());

    this.#colourBy.addEventListener("change", () => this.#drawMaps());
  }

  /** @param {Plan[]} plans The answer comes last. */
  async show(plans) {
    const plan = plans[plans.length - 1];
    const hasPlan = plan.objective !== null;
    this.#whole = hasPlan ? plans.filter((shown) => shown.objective !== null) : [plan];
    plan.openDepots.forEach((depot) => this.#palette.of("depot", depot));
    refill(this.#top, answer(this.#sites, plan), plan.replay ? replayCard(plan.replay) : null, warningsCard(plan),
      this.#whole.length > 1 && comparisonCard(this.#sites, this.#whole[0], plan));
    refill(this.#pair, hasPlan && costCard(this.#sites, plan), this.#convergence);
    if (plan.days) {
      refill(this.#tables, depotUseCard(this.#sites, plan.depotUse ?? [], this.#palette), basedFleetCard(plan.fleet ?? [], plan.days, this.#palette));
      const chosen = this.#day.value || plan.days.reduce((heaviest, day) => (day.load > heaviest.load ? day : heaviest)).id;
      refill(this.#day, ...plan.days.map((day) => html("option", { value: day.id }, `${day.id}: ${dayTotals(day)}`)));
      this.#day.value = chosen;
    } else {
      refill(this.#tables, hasPlan && depotCard(this.#sites, plan, this.#palette), hasPlan && fleetCard(this.#sites, plan));
    }

    this.showProgress(plan.statistics);
    await this.#showRoutes();
  }

  /** @param {Plan["statistics"]} statistics */
  showProgress(statistics) {
    refill(this.#convergence, convergenceCard(statistics));
    this.#convergence.hidden = statistics.history.length === 0;
  }

  async #showRoutes() {
    const [whole, day] = [this.#whole, this.#day.value];
    const { days } = whole[whole.length - 1];
    if (days) {
      const chart = daysCard(days, day, (id) => {
        this.#day.value = id;
        this.#showRoutes();
      });
      const hasFocus = document.activeElement === this.#day;
      chart.append(html("p", {}, html("label", {}, "Routes of ", this.#day)));
      refill(this.#days, chart);
      if (hasFocus) this.#day.focus();
    }

    const plans = days ? await Promise.all(whole.map(async (plan) => ({ ...plan, outsourced: [], ...await this.#loadDay(plan, day) }))) : whole;
    if (whole !== this.#whole || day !== this.#day.value) return;
    const plan = plans[plans.length - 1];
    this.#plans = plans;
    refill(this.#outsourced, outsourcedCard(plan));
    this.#drawMaps();
    this.#routes.list(plans);
    this.#routes.show(plans, plans.length - 1, this.#chosenRoute < plan.routes.length ? this.#chosenRoute : 0);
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

  /** @param {number} plan @param {number} route −1 to choose none on the map. */
  #choose(plan, route) {
    this.#maps.forEach((map, index) => map.select(index === plan ? route : -1));
    if (route < 0) return;
    this.#chosenRoute = route;
    this.#routes.show(this.#plans, plan, route);
  }
}
