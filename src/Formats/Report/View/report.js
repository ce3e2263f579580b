import { byId } from "./dom.js";
import { PlanView } from "./view.js";

/** @type {{ sites: Sites, plans: Plan[] }} */
const report = JSON.parse(byId("data").textContent ?? "");
new PlanView(byId("view"), report.sites).show(report.plans);
