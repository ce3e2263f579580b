import { html, refill } from "../dom.js";
import { PlanMap } from "../Map/map.js";
import { unpack } from "../packing.js";

/** Any two of a study's plans, side by side, in the same colours. */
export class MapPair {
  #palette;
  #sides = ["left", "right"].map((side) => ({
    choice: html("select", { class: "screen", "aria-label": `Plan on the ${side}` }), holder: html("div"), isChosen: false,
  }));
  #day = html("p", { class: "note" });

  /** @type {Scenario[]} */
  #scenarios = [];

  /** @type {import("./terms.js").Terms | undefined} */
  #terms;

  element = html("section", { class: "card" }, html("h2", {}, "Maps"),
    html("div", { class: "maps" }, ...this.#sides.map(({ choice, holder }) => html("div", {}, choice, holder))),
      this.#day);

  /** @param {import("../Map/palette.js").Palette} palette */
  constructor(palette) {
    this.#palette = palette;
    for (const side of this.#sides) {
      side.choice.addEventListener("change", () => {
        side.isChosen = true;
        this.#draw(side.choice, side.holder);
      });
    }
  }

  /** @param {import("./terms.js").Terms} terms */
  async show(terms) {
    const { scenarios, runnersUp, today, withoutNewSites, sites, mapDay } = terms.study;
    const all = [
      scenarios[0], today?.asDriven, today?.rerouted, today?.reassigned, ...runnersUp, withoutNewSites,
      ...scenarios.slice(1).flatMap((scenario) => [scenario, scenario.withBaseDepots, scenario.withBaseNetwork]),
    ];
    this.#terms = terms;
    this.#scenarios = /** @type {Scenario[]} */ (all.filter((scenario) => scenario?.plan.packed));
    this.element.hidden = sites.coordinates === "none" || this.#scenarios.length === 0;
    this.#day.textContent = mapDay === undefined ? "" : `The routes are those of the heaviest day, ${mapDay}.`;
    if (this.element.hidden) return;

    terms.best.openDepots.forEach((depot) => this.#palette.of("depot", depot));
    await Promise.all(this.#sides.map(({ choice, holder, isChosen }, side) => {
      const chosen = this.#scenarios.findIndex(({ name }) => isChosen && name === choice.selectedOptions[0]?.text);
      refill(choice, ...this.#scenarios.map(({ name }) => html("option", {}, name)));
      choice.selectedIndex = chosen >= 0 ? chosen : Math.min(1 - side, this.#scenarios.length - 1);
      return this.#draw(choice, holder);
    }));
  }

  /** @param {HTMLSelectElement} choice @param {HTMLElement} holder */
  async #draw(choice, holder) {
    const [scenario, terms] = [this.#scenarios[choice.selectedIndex], this.#terms];
    const { sites = terms?.study.sites, routes, outsourced } = await unpack(scenario.plan.packed ?? "");
    if (!terms || scenario !== this.#scenarios[choice.selectedIndex]) return;

    const plan = { ...scenario.plan, routes, outsourced };
    const map = new PlanMap(sites, plan, this.#palette, (route) => map.select(route));
    refill(holder, html("p", { class: "route-name paper" }, scenario.name),
      html("p", { class: "note" }, `${terms.money(plan.objective ?? 0)} ${terms.unit}; ${scenario.fleet}`),
      map.element);
    map.show(plan, "depot", "");
  }
}
