import { answer, warningsCard } from "../answer.js";
import { html, refill } from "../dom.js";
import { Palette } from "../Map/palette.js";
import { RouteView } from "../Routes/routeView.js";
import { customersCard } from "./customers.js";
import { newSitesCard, notesCard, runnersUpCard, savingCards } from "./decision.js";
import { MapPair } from "./mapPair.js";
import { depotCountCard, eachDepotCard, frontierCard, whatIfCard } from "./questions.js";
import { Terms } from "./terms.js";

/** Everything that is shown of a study. The report fills it once, and the live page as scenarios are done. */
export class StudyView {
  #source;
  #palette = new Palette();
  #above = html("div");
  #maps = new MapPair(this.#palette);
  #below = html("div");
  #dispatch = html("div", { class: "dispatch" });
  /** With the depots that it was made for, since new sites move. @type {{ depots: string, view: RouteView } | undefined} */
  #routes;

  /** @param {HTMLElement} root @param {RouteSource} source */
  constructor(root, source) {
    this.#source = source;
    refill(root, html("div", { class: "study" }, this.#above, this.#maps.element, this.#below), this.#dispatch);
  }

  /** @param {Study} study */
  async show(study) {
    const terms = new Terms(study);
    refill(this.#above, answer(study.finding), whatIfCard(terms), runnersUpCard(terms), notesCard(study), savingCards(terms),
      depotCountCard(terms), frontierCard(terms), eachDepotCard(terms), newSitesCard(terms));
    refill(this.#below, customersCard(terms), warningsCard(study.plans[0]));
    await this.#maps.show(terms);

    const depots = JSON.stringify(study.sites.depots);
    if (this.#routes?.depots !== depots) {
      const view = new RouteView(study.sites, this.#source, this.#palette);
      this.#routes = { depots, view };
      refill(this.#dispatch, html("h2", {}, terms.best.objective === null ? "The network" : "The routes of the best plan"), view.overview, view.detail);
    }

    await this.#routes.view.show(study.plans);
  }
}
