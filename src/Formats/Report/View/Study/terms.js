import { html } from "../dom.js";
import { amount, gapText, listed, measure, money, signed } from "../format.js";

/** A study's figures in its reader's terms: by the year, in their currency, and with the sites' names. */
export class Terms {
  #names;

  /** @param {Study} study */
  constructor(study) {
    this.study = study;
    this.best = study.scenarios[0].plan;
    this.periods = study.periodsPerYear ?? 1;
    this.per = study.periodsPerYear === null ? "a period" : "a year";
    this.unit = `${study.currency} ${this.per}`.trim();
    this.#names = new Map(study.sites.depots.map((depot, i) => [depot.id, study.depotNames[i]]));

    const size = this.periods * Math.abs(this.best.objective ?? 0);
    this.showsCents = size < 10_000;
    this.hasCo2 = study.scenarios.some(({ plan }) => plan.co2Kg);
    this.kgPerUnit = this.periods * (this.best.co2Kg ?? 0) >= 10_000 ? 1000 : 1;
    this.co2Unit = `${this.kgPerUnit > 1 ? "t" : "kg"} CO₂`;

    /** The first of today's steps with a feasible plan: what the saving is measured against. */
    this.today = [study.today?.asDriven, study.today?.rerouted, study.today?.reassigned]
      .find((step) => step?.plan.status === "feasible" || step?.plan.status === "optimal");
  }

  /** @param {Scenario["kind"]} kind */
  ofKind(kind) {
    return this.study.scenarios.filter((scenario) => scenario.kind === kind);
  }

  /** @param {number} perPeriod */
  money(perPeriod) {
    return this.showsCents ? money(this.periods * perPeriod) : amount(Math.round(this.periods * perPeriod));
  }

  /** @param {number} kgPerPeriod */
  co2(kgPerPeriod) {
    return measure((this.periods * kgPerPeriod) / this.kgPerUnit);
  }

  /** @param {string} id */
  name(id) {
    return this.#names.get(id) ?? id;
  }

  /** @param {string[]} ids */
  names(ids) {
    return ids.length === 0 ? "none" : listed(ids.map((id) => this.name(id)), 8);
  }

  /** @param {Plan} plan */
  cost(plan) {
    if (plan.objective !== null) return this.money(plan.objective);
    return html("span", { class: "worse" }, plan.status === "infeasible" ? "impossible" : "none found");
  }

  /** What it costs more than another; nothing if either has no plan. @param {Plan} plan */
  above(plan, /** @type {Plan} */ other = this.best) {
    return plan.objective === null || other.objective === null ? ""
      : signed(this.money(plan.objective - other.objective));
  }

  /** @param {Plan} plan */
  depots(plan) {
    return plan.objective !== null && html("span", { class: "wraps" }, this.names(plan.openDepots));
  }

  /** @param {Plan} plan */
  proof(plan) {
    if (plan.status === "optimal") return "optimal";
    return plan.gap !== null ? gapText(plan.gap) : plan.objective !== null && "no bound";
  }
}
