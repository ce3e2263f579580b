import { html, refill, table } from "../../../Formats/Report/View/dom.js";
import { siteLabel } from "../../../Formats/Report/View/format.js";
import { PlanMap } from "../../../Formats/Report/View/Map/map.js";
import { Palette } from "../../../Formats/Report/View/Map/palette.js";

/** In the order in which a click goes through them. @type {[Depot["status"], string][]} */
const depotChoices = [["candidate", "Let Eelrp choose"], ["open", "Keep open"], ["closed", "Shut"]];

/** Opens and shuts depots, on a map or in a list, and marks those that are open today. */
export class DepotPicker {
  #rows;
  #sites;
  #map;
  #input;

  /** @param {HTMLElement} place @param {Preview} preview @param {import("./input.js").Input} input Keeps the choices. */
  constructor(place, { sites, todayDepots }, input) {
    this.#sites = sites;
    this.#input = input;
    this.#rows = sites.depots.map((depot) => {
      // What the file has decided can be reversed, but not left open again.
      const offered = depotChoices.filter(([status]) => status !== "candidate" || depot.status === "candidate");
      const choice = html("select", { "aria-label": `Choice for ${depot.label}` },
        ...offered.map(([value, text]) => html("option", { value }, text)));
      const today = html("input", { type: "checkbox", "aria-label": `${depot.label} is open today` });
      choice.value = input.depotChoices.get(depot.id)?.status ?? depot.status;
      choice.addEventListener("change", () => this.#draw());
      today.disabled = input.today !== undefined && todayDepots.includes(depot.id);
      today.checked = today.disabled || (input.todayChoices.get(depot.id) ?? todayDepots.includes(depot.id));
      today.addEventListener("change", () => input.todayChoices.set(depot.id, today.checked));
      return { depot, given: depot.status, choice, today };
    });

    this.#map = sites.coordinates === "none"
      ? null
      : new PlanMap(sites, this.#blankPlan(), new Palette(), (_, depot) => this.#turn(depot));
    refill(place, this.#map?.element ?? null, this.#rows.length > 0 && html("div", { class: "depot-list" },
      table(["Depot", "Choice", "Open today"],
        this.#rows.map((row) => [siteLabel(row.depot), row.choice, row.today]))));
    this.#draw();
  }

  get today() {
    return this.#rows.filter((row) => row.today.checked).map((row) => row.depot.id);
  }

  /** @param {Depot | undefined} depot */
  #turn(depot) {
    const choice = this.#rows.find((row) => row.depot === depot)?.choice;
    if (choice) choice.selectedIndex = (choice.selectedIndex + 1) % choice.length;
    this.#draw();
  }

  #draw() {
    for (const { depot, choice } of this.#rows) depot.status = /** @type {Depot["status"]} */ (choice.value);
    this.#input.depotChoices = new Map(this.#rows.filter(({ depot, given }) => depot.status !== given)
      .map(({ depot: { id, label, status } }) => [id, { label, status }]));
    this.#input.changed();
    this.#map?.show(this.#blankPlan(), "depot", "");
  }

  /** @returns {Plan} */
  #blankPlan() {
    return {
      status: "unknown", objective: null, lowerBound: null, gap: null, routes: [],
      statistics: { seconds: 0, history: [] },
      openDepots: this.#sites.depots.filter((depot) => depot.status === "open").map((depot) => depot.id), isBlank: true,
    };
  }
}
