import { answer, warningsCard } from "./answer.js";
import { costCard, depotCard, fleetCard } from "./breakdown.js";
import { comparisonCard } from "./comparison.js";
import { convergenceCard } from "./convergence.js";
import { basedFleetCard, depotUseCard } from "./days.js";
import { html, refill } from "./dom.js";
import { Palette } from "./Map/palette.js";
import { RouteView } from "./Routes/routeView.js";

/** Everything that is shown of a plan, or of two side by side. The report fills it once, and the live page at each improvement. */
export class PlanView {
  #sites;
  #palette = new Palette();
  #routes;
  #top = html("div");
  #pair = html("div", { class: "pair" });
  #convergence = html("div");
  #tables = html("div");

  /** @param {HTMLElement} root @param {Sites} sites @param {RouteSource} source */
  constructor(root, sites, source) {
    this.#sites = sites;
    this.#routes = new RouteView(sites, source, this.#palette);
    refill(root, this.#top, this.#routes.overview, this.#pair, this.#tables, this.#routes.detail);
  }

  /** @param {ReportData} report */
  async show({ finding, plans }) {
    const [sites, palette, plan] = [this.#sites, this.#palette, plans[plans.length - 1]];
    const hasPlan = plan.objective !== null;
    plan.openDepots.forEach((depot) => palette.of("depot", depot));
    refill(this.#top, answer(finding), warningsCard(plan), plans.length > 1 && comparisonCard(sites, plans[0], plan));
    refill(this.#pair, hasPlan && costCard(sites, plan), this.#convergence);
    refill(this.#tables, ...(!hasPlan ? []
      : plan.days ? [depotUseCard(sites, plan.depotUse ?? [], palette), basedFleetCard(sites, plan, palette)]
        : [depotCard(sites, plan, palette), fleetCard(sites, plan)]));
    this.showProgress(plan.statistics);
    await this.#routes.show(plans);
  }

  /** @param {Plan["statistics"]} statistics */
  showProgress(statistics) {
    const chart = convergenceCard(statistics);
    refill(this.#convergence, chart);
    this.#convergence.hidden = !chart;
  }
}
