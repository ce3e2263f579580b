import { useBaseMap } from "./baseMap.js";
import { byId } from "./dom.js";
import { unpack } from "./packing.js";
import { PlanView } from "./view.js";

/** @type {{ sites: Sites, plans: Plan[], baseMap?: BaseMapSource }} */
const report = JSON.parse(byId("data").textContent ?? "");

/** A year of routes is too much to parse at once, so each day's stay packed until it is chosen. @type {DayLoader} */
async function unpackDay(plan, id) {
  const packed = plan.packedDays?.[plan.days?.findIndex((day) => day.id === id) ?? -1];
  return packed ? unpack(packed) : { routes: [] };
}

useBaseMap(report.baseMap);
await new PlanView(byId("view"), report.sites, unpackDay).show(report.plans);
