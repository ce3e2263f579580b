import { answer, warningsCard } from "./answer.js";
import { costCard, depotCard, fleetCard, outsourcedCard } from "./breakdown.js";
import { comparisonCard } from "./comparison.js";
import { convergenceCard } from "./convergence.js";
import { html, refill } from "./dom.js";
import { PlanMap } from "./map.js";
import { Palette } from "./palette.js";
import { RouteCard } from "./routeCard.js";

/** Everything that is shown of a plan, or of two side by side. The report fills it once, and the live page at each improvement. */
export class PlanView {
  #sites;
  #palette = new Palette();
  /** @type {Plan[]} */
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

  /** @param {HTMLElement} root @param {Sites} sites @param {AbortSignal} [ending] */
  constructor(root, sites, ending) {
    this.#sites = sites;
    this.#routes = new RouteCard(sites, this.#palette, (plan, route) => this.#choose(plan, route));
    const mapCard = html("section", { class: "card" },
      html("header", {}, html("h2", {}, "Map"), html("label", { class: "screen" }, "Colour by ", this.#colourBy)), this.#mapRow);
    refill(root, this.#top, sites.coordinates !== "none" && mapCard, this.#pair, this.#tables, this.#routes.element);

    const repaint = (/** @type {boolean} */ isPrinting) => () => this.#maps.forEach((map) => map.repaint(isPrinting));
    this.#colourBy.addEventListener("change", () => this.#drawMaps());
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", repaint(false), { signal: ending });
    addEventListener("beforeprint", repaint(true), { signal: ending });
    addEventListener("afterprint", repaint(false), { signal: ending });
  }

  /** @param {Plan[]} plans The answer comes last. */
  show(plans) {
    const plan = plans[plans.length - 1];
    const hasPlan = plan.objective !== null;
    this.#plans = hasPlan ? plans.filter((shown) => shown.objective !== null) : [plan];
    plan.openDepots.forEach((depot) => this.#palette.of("depot", depot));
    refill(this.#top, answer(this.#sites, plan), warningsCard(plan),
      this.#plans.length > 1 && comparisonCard(this.#sites, this.#plans[0], plan));
    refill(this.#pair, hasPlan && costCard(this.#sites, plan), this.#convergence);
    refill(this.#tables, hasPlan && depotCard(this.#sites, plan, this.#palette), hasPlan && fleetCard(this.#sites, plan), outsourcedCard(plan));
    this.showProgress(plan.statistics);
    this.#drawMaps();
    this.#routes.list(this.#plans);
    this.#routes.show(this.#plans, this.#plans.length - 1, this.#chosenRoute < plan.routes.length ? this.#chosenRoute : 0);
  }

  /** @param {Plan["statistics"]} statistics */
  showProgress(statistics) {
    refill(this.#convergence, convergenceCard(statistics));
    this.#convergence.hidden = statistics.history.length === 0;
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
