import { byId, html, refill } from "../../../Formats/Report/View/dom.js";
import { listed } from "../../../Formats/Report/View/format.js";
import { requestJson } from "./api.js";
import { DepotPicker } from "./depotPicker.js";
import { startRun, whileBusy } from "./runs.js";

const inputById = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (byId(id));

/** The form for a run with other depots, or for a study. */
export class Setup {
  #input;

  /** Null until the form is opened for the present files. @type {{ preview: Preview, depots: DepotPicker } | null} */
  #shown = null;

  /** @param {import("./input.js").Input} input */
  constructor(input) {
    this.#input = input;
    byId("setup").addEventListener("toggle", () => {
      if (byId("setup").hasAttribute("open") && !this.#shown) whileBusy(() => this.#fill());
    });
    byId("run-plan").addEventListener("click", () => whileBusy(() => this.solve()));
    byId("setup-form").addEventListener("submit", (event) => {
      event.preventDefault();
      whileBusy(() => this.#study());
    });
  }

  /** The files have changed. @param {boolean} isReadable */
  reset(isReadable) {
    this.#shown = null;
    refill(byId("depot-picker"));
    byId("setup").removeAttribute("open");
    byId("setup").hidden = !isReadable;
  }

  async open() {
    byId("setup").hidden = false;
    if (!this.#shown) await this.#fill();
    byId("reading").removeAttribute("open");
    byId("setup").setAttribute("open", "");
    byId("setup").scrollIntoView({ block: "nearest" });
  }

  /** One plan, from today's routes if they are given. */
  async solve() {
    if (this.#input.today && !this.#shown) await this.#fill();
    const start = this.#shown?.preview.hasRoutes ? this.#input.today : undefined;
    await startRun("jobs", this.#input, this.#query(), { start }, this.#traits().join(", "));
  }

  async #fill() {
    const { today, reading, lacksDepots } = this.#input;

    /** @type {Preview} */
    const preview = await requestJson(`v1/previews/sites${reading}`, this.#input.form({ today }));
    this.#shown = { preview, depots: new DepotPicker(byId("depot-picker"), preview, today !== undefined) };
    const count = preview.sites.depots.length;
    inputById("most-depots").value = `${lacksDepots ? 3 : Math.max(1, Math.min(count, 6))}`;
    inputById("ask-each").checked = count > 1 && count <= 20;
    inputById("ask-sites").checked = inputById("ask-sites").disabled = inputById("run-plan").disabled = lacksDepots;
    byId("site-cost-unit").textContent = `${preview.currency} ${preview.periodsPerYear ? "a year" : "a period"}`.trim();
    refill(byId("setup-warnings"), ...preview.warnings.filter((warning) => today && warning.startsWith(today.name))
      .map((warning) => html("li", {}, warning)));
  }

  #query() {
    const query = new URLSearchParams({ label: this.#shown ? inputById("run-name").value.trim() : "" });
    this.#shown?.depots.changedTo("open").forEach((id) => query.append("open", id));
    this.#shown?.depots.changedTo("closed").forEach((id) => query.append("close", id));
    return query;
  }

  #traits() {
    const [open, shut] = [this.#shown?.depots.changedTo("open") ?? [], this.#shown?.depots.changedTo("closed") ?? []];
    return [open.length > 0 && `with ${listed(open, 3)}`, shut.length > 0 && `without ${listed(shut, 3)}`]
      .filter(Boolean);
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
