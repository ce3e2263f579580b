import { byId } from "./dom.js";
import { PlanView } from "./view.js";

/** @type {{ sites: Sites, plans: Plan[] }} */
const report = JSON.parse(byId("data").textContent ?? "");

/** A year of routes is too much to parse at once, so each day's stay packed until it is chosen. @type {DayLoader} */
async function unpackDay(plan, id) {
  const packed = plan.packedDays?.[plan.days?.findIndex((day) => day.id === id) ?? -1];
  if (!packed) return { routes: [] };
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

await new PlanView(byId("view"), report.sites, unpackDay).show(report.plans);
