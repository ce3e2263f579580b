import { byId, html, refill } from "../../../Formats/Report/View/dom.js";
import { requestJson } from "./api.js";
import { DepotPicker } from "./depotPicker.js";
import { startRun, unlessBusy, whileBusy } from "./runs.js";

const inputById = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (byId(id));

/** The form for a run with other depots, or for a study. */
export class Setup {
  #input;

  /** Null until the form is opened for the present files. @type {{ preview: Preview, depots: DepotPicker } | null} */
  #shown = null;

  /** Until then, its fields hold nothing of the user's. */
  #wasFilled = false;

  /** @param {import("./input.js").Input} input */
  constructor(input) {
    this.#input = input;
    byId("setup").addEventListener("toggle", () => {
      if (this.isOpen && !this.#shown) whileBusy(async () => void (this.isOpen && await this.#fill()));
    });
    byId("run-plan").addEventListener("click", () => unlessBusy(() => this.solve()));
    byId("setup-form").addEventListener("submit", (event) => {
      event.preventDefault();
      unlessBusy(() => this.#study());
    });
  }

  get isOpen() {
    return byId("setup").hasAttribute("open");
  }

  /** For another network. */
  clear() {
    /** @type {HTMLFormElement} */ (byId("setup-form")).reset();
    this.#wasFilled = false;
    this.reset(false);
  }

  /** The files have changed. What the user has chosen and typed stays. @param {boolean} isReadable */
  reset(isReadable) {
    this.#shown = null;
    refill(byId("depot-picker"));
    byId("setup").removeAttribute("open");
    byId("setup").hidden = !isReadable;
  }

  async open() {
    byId("setup").hidden = false;
    await this.#fill();
    byId("reading").removeAttribute("open");
    byId("setup").setAttribute("open", "");
    byId("setup").scrollIntoView({ block: "nearest" });
  }

  /** One plan, from today's routes if they are given. */
  async solve() {
    const choices = this.#input.depotChoices.size;
    if (this.#input.today || choices > 0) await this.#fill();

    // The form says which chosen depots are no longer there.
    if (this.#input.depotChoices.size < choices && byId("setup-warnings").children.length > 0) return this.open();
    const start = this.#shown?.preview.hasRoutes ? this.#input.today : undefined;
    await startRun("jobs", this.#input, this.#query(), { start }, this.#traits().join(", "));
  }

  async #fill() {
    if (this.#shown) return;
    const { today, reading, lacksDepots, depotChoices } = this.#input;

    /** @type {Preview} */
    const preview = await requestJson(`v1/previews/sites${reading}`, this.#input.form({ today }));
    const { depots } = preview.sites;
    const gone = [...depotChoices].filter(([id]) => !depots.some((depot) => depot.id === id))
      .map(([, { label }]) => `You had made a choice for ${label}, which is no longer among the depots.`);
    this.#shown = { preview, depots: new DepotPicker(byId("depot-picker"), preview, this.#input) };
    if (!this.#wasFilled) {
      inputById("most-depots").value = `${lacksDepots ? 3 : Math.max(1, Math.min(depots.length, 6))}`;
      inputById("ask-each").checked = depots.length > 1 && depots.length <= 20;
    }

    this.#wasFilled = true;
    inputById("ask-sites").checked = lacksDepots || (inputById("ask-sites").checked && !inputById("ask-sites").disabled);
    inputById("ask-sites").disabled = inputById("run-plan").disabled = lacksDepots;
    byId("site-cost-unit").textContent = `${preview.currency} ${preview.periodsPerYear ? "a year" : "a period"}`.trim();
    refill(byId("setup-warnings"), ...[...gone, ...preview.warnings.filter((warning) => today && warning.startsWith(`${today.name}:`))]
      .map((warning) => html("li", {}, warning)));
  }

  #query() {
    const query = new URLSearchParams({ label: inputById("run-name").value.trim() });
    this.#input.depotsMade("open").forEach(({ id }) => query.append("open", id));
    this.#input.depotsMade("closed").forEach(({ id }) => query.append("close", id));
    return query;
  }

  #traits() {
    const [open, shut] = [this.#input.depotsMade("open"), this.#input.depotsMade("closed")].map((some) => some.map(({ label }) => label).join(", "));
    return [open && `with ${open}`, shut && `without ${shut}`].filter(Boolean);
  }

  async #study() {
    const query = this.#query();
    const valueOf = (/** @type {string} */ id) => inputById(id).value;
    if (inputById("ask-count").checked) query.set("depots", `${valueOf("fewest-depots")}..${valueOf("most-depots")}`);
    if (inputById("ask-frontier").checked) query.set("frontier", valueOf("frontier-points"));
    if (inputById("ask-each").checked) query.set("eachDepot", "true");
    if (inputById("ask-sites").checked) {
      if (valueOf("site-cost") === "") throw new Error("Say what a new site costs.");
      query.set("newSites", valueOf("site-count"));
      query.set("siteCost", `${Number(valueOf("site-cost")) / (this.#shown?.preview.periodsPerYear ?? 1)}`);
      query.set("siteCapacity", valueOf("site-capacity"));
    }

    this.#shown?.depots.today.forEach((id) => query.append("todayDepots", id));
    const { today, scenarios } = this.#input;
    await startRun("studies", this.#input, query, { today, scenarios }, ["study", ...this.#traits()].join(", "));
  }
}
