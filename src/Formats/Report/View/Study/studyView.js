import { warningsCard } from "../answer.js";
import { html, refill } from "../dom.js";
import { customersCard } from "./customers.js";
import { newSitesCard, notesCard, recommendation, runnersUpCard, savingCards } from "./decision.js";
import { MapPair } from "./mapPair.js";
import { depotCountCard, eachDepotCard, frontierCard, whatIfCard } from "./questions.js";
import { Terms } from "./terms.js";

/** Everything that is shown of a study. The report fills it once, and the live page as scenarios are done. */
export class StudyView {
  #above = html("div");
  #maps = new MapPair();
  #below = html("div");

  /** @param {HTMLElement} root */
  constructor(root) {
    refill(root, html("div", { class: "study" }, this.#above, this.#maps.element, this.#below));
  }

  /** @param {Study} study */
  async show(study) {
    const terms = new Terms(study);
    refill(this.#above, recommendation(terms), runnersUpCard(terms), notesCard(study), savingCards(terms),
      html("div", { class: "pair" }, depotCountCard(terms), frontierCard(terms)),
      eachDepotCard(terms), whatIfCard(terms), newSitesCard(terms));
    refill(this.#below, customersCard(terms), warningsCard(study));
    await this.#maps.show(terms);
  }
}
