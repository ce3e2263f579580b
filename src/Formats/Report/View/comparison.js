import { card, html, table } from "./dom.js";
import { depotName, inCurrency, measure, money, signed } from "./format.js";
import { bulletList, folded, nameList } from "./lists.js";

/** @param {string} name @param {number} before @param {number} after @param {(value: number) => string} format */
function changeRow(name, before, after, format) {
  const change = Math.abs(after - before) <= 1e-12 * Math.abs(before) ? 0 : after - before;
  const share = before !== 0 && change !== 0 && html("small", {}, `${signed(measure((100 * change) / Math.abs(before)))}%`);
  const verdict = change < 0 ? "better" : change > 0 ? "worse" : "";
  return [name, format(before), format(after), html("span", { class: `change ${verdict}` }, signed(format(change)), share)];
}

/** Two plans, both priced in the same model. @param {Sites} sites @param {Plan} before @param {Plan} after */
export function comparisonCard(sites, before, after) {
  const terms = sites.costTerms.filter(({ key }) => before.costs?.[key] || after.costs?.[key]);
  const broken = before.violations ?? [];
  return card("What changes", table([before.days ? "The average day" : "One period", `#${before.label}`, `#${after.label}`, "#Change"], [
    changeRow(inCurrency("Cost", sites), before.objective ?? 0, after.objective ?? 0, money),
    changeRow("km", before.km ?? 0, after.km ?? 0, measure),
    changeRow("kWh", before.kwh ?? 0, after.kwh ?? 0, measure),
    changeRow("kg CO₂", before.co2Kg ?? 0, after.co2Kg ?? 0, measure),
    ...terms.map(({ key, name }) => changeRow(name, before.costs?.[key] ?? 0, after.costs?.[key] ?? 0, money)),
  ]), ...[before, after].map((plan) => html("p", {}, html("b", {}, `${plan.label}: `),
    nameList(plan.openDepots.map((id) => depotName(sites, id))), `; ${plan.fleetText}`)),
  broken.length > 0 && folded(`${before.label}: the rules that it breaks`, () => bulletList(broken), true));
}
