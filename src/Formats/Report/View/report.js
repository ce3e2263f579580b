import { byId } from "./dom.js";
import { useBaseMap } from "./Map/baseMap.js";
import { packedRoutes } from "./packing.js";
import { PlanView } from "./view.js";

/** @type {ReportData} */
const report = JSON.parse(byId("data").textContent ?? "");
useBaseMap(report.baseMap);
await new PlanView(byId("view"), report.sites, packedRoutes).show(report);
