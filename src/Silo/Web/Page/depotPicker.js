import { html, refill, table } from "../../../Formats/Report/View/dom.js";
import { siteLabel } from "../../../Formats/Report/View/format.js";
import { PlanMap } from "../../../Formats/Report/View/map.js";
import { Palette } from "../../../Formats/Report/View/palette.js";

/** In the order in which a click goes through them. @type {[Depot["status"], string][]} */
const depotChoices = [["candidate", "Let Eelrp choose"], ["open", "Keep open"], ["closed", "Shut"]];

/** Opens and shuts depots, on a map or in a list, and marks those that are open today. */
export class DepotPicker {
  #rows;
  #sites;
  #map;

  /** @param {HTMLElement} place @param {Preview} preview @param {boolean} isTodayFixed Whether a file says so. */
  constructor(place, { sites, todayDepots }, isTodayFixed) {
    this.#sites = sites;
    this.#rows = sites.depots.map((depot) => {
      // What the file has decided can be reversed, but not left open again.
      const offered = depotChoices.filter(([status]) => status !== "candidate" || depot.status === "candidate");
      const choice = html("select", { "aria-label": `Choice for ${depot.id}` },
        ...offered.map(([value, text]) => html("option", { value }, text)));
      const today = html("input", { type: "checkbox", "aria-label": `${depot.id} is open today` });
      choice.value = depot.status;
      choice.addEventListener("change", () => this.#draw());
      today.checked = todayDepots.includes(depot.id);
      today.disabled = isTodayFixed && today.checked;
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

  /** The ids of those that the user has given this status. @param {Depot["status"]} status */
  changedTo(status) {
    return this.#rows.filter((row) => row.depot.status === status && row.given !== status).map((row) => row.depot.id);
  }

  /** @param {Depot | undefined} depot */
  #turn(depot) {
    const choice = this.#rows.find((row) => row.depot === depot)?.choice;
    if (choice) choice.selectedIndex = (choice.selectedIndex + 1) % choice.length;
    this.#draw();
  }

  #draw() {
    for (const { depot, choice } of this.#rows) depot.status = /** @type {Depot["status"]} */ (choice.value);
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
