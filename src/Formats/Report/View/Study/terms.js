import { html } from "../dom.js";
import { amount, depotName, measure, money, signed } from "../format.js";
import { nameList } from "../lists.js";

/** A study's figures in its reader's terms: by the year, in their currency, and with the sites' names. */
export class Terms {
  /** @param {Study} study */
  constructor(study) {
    this.study = study;
    this.best = study.scenarios[0].plan;
    this.periods = study.periodsPerYear ?? 1;
    this.per = study.per;
    this.unit = `${study.currency} ${this.per}`.trim();
    this.showsCents = this.periods * Math.abs(this.best.objective ?? 0) < 10_000;
    this.hasCo2 = study.scenarios.some(({ plan }) => plan.co2Kg);
    this.co2Unit = `${study.kgPerUnit > 1 ? "t" : "kg"} CO₂`;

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
    return measure((this.periods * kgPerPeriod) / this.study.kgPerUnit);
  }

  /** @param {string} id */
  name(id) {
    return depotName(this.study.sites, id);
  }

  /** @param {string[]} ids */
  names(ids) {
    return nameList(ids.map((id) => this.name(id)));
  }

  /** @param {Plan} plan */
  cost(plan) {
    return plan.objective !== null && this.money(plan.objective);
  }

  /** What it costs more than the best; nothing if either has no plan. @param {Plan} plan */
  above(plan) {
    return plan.objective !== null && this.best.objective !== null && signed(this.money(plan.objective - this.best.objective));
  }

  /** Its depots, and under them its fleet. @param {Scenario} scenario */
  network({ plan, fleet }) {
    return fleet !== undefined && html("span", {}, plan.depotsText ?? "", html("small", {}, fleet));
  }

  /** What is known of its plan, and under that how it fares against the best. @param {Scenario} scenario */
  evidence({ plan }) {
    return html("span", { class: plan.objective === null || plan.violations ? "worse" : "" },
      plan.proofText ?? "", plan.marginText !== undefined && html("small", {}, plan.marginText));
  }
}
