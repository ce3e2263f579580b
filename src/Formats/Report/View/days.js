import { card, html, meter, responsive, svg, swatch, table } from "./dom.js";
import { amount, counted, depotName, inCurrency, measure, money, percent, priced, roundStep, siteLabel, ticks, total } from "./format.js";
import { folded, longTable, nameList } from "./lists.js";

/** @param {Sites} sites @param {Day} day */
export const dayTotals = (sites, day) =>
  `${counted(day.orderCount, "order")}, ${counted(day.routeCount, "route")}, ${measure(day.km)} km, cost ${priced(day.cost, sites)}`;

/** A bar for each day. @param {Day[]} days @param {string} chosen @param {(id: string) => void} choose @param {number} width */
function drawDays(days, chosen, choose, width) {
  const [top, bottom] = [Math.max(1e-9, ...days.map((day) => day.cost)), Math.min(0, ...days.map((day) => day.cost))];
  const costs = ticks(bottom, top, roundStep((top - bottom) / 3));
  const [height, left, below] = [200, 14 + 7 * Math.max(...costs.map((cost) => amount(cost).length)), 24];
  const step = (width - left) / days.length;
  const y = (/** @type {number} */ cost) => 8 + ((height - below - 8) * (top - cost)) / (top - bottom);
  const bars = days.map((day, i) => {
    const bar = svg("rect", {
      x: left + i * step, width: step > 4 ? 0.8 * step : step, y: y(Math.max(0, day.cost)), height: Math.max(1, Math.abs(y(day.cost) - y(0))),
      class: day.id === chosen ? "day chosen" : "day",
    }, svg("title", {}, `${day.id}: ${money(day.cost)}`));
    bar.addEventListener("click", () => choose(day.id));
    return bar;
  });
  const labelWidth = 14 + 7 * Math.min(16, Math.max(...days.map((day) => day.id.length)));
  const labels = days.map((day, i) => i % Math.ceil(labelWidth / step) === 0 && left + i * step + labelWidth - 14 <= width
    && svg("text", { x: left + i * step, y: height - 5 }, day.id.slice(0, 16)));
  return svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": "Running cost of each day" },
    ...costs.flatMap((cost) => [
      svg("line", { x1: left, x2: width, y1: y(cost), y2: y(cost), class: "grid" }),
      svg("text", { x: left - 8, y: y(cost) + 4, "text-anchor": "end" }, amount(cost))]),
    ...bars, ...labels);
}

/** @param {Sites} sites @param {Day[]} days @param {string} chosen @param {(id: string) => void} choose */
export function daysCard(sites, days, chosen, choose) {
  const mean = priced(total(days, (day) => day.share * day.cost), sites);
  return card("Cost by day",
    html("p", { class: "note" }, `Without depots and ownership, these days cost ${mean} on average.`),
    responsive((width) => drawDays(days, chosen, choose, width)),
    folded("The figures of each day", () =>
      longTable(["Day", "#Share", "#Orders", "#Routes", "#Ships", "#km", "#kg CO₂", inCurrency("#Cost", sites)], days, (day) =>
        [day.id, percent(day.share), amount(day.orderCount), amount(day.routeCount), amount(day.load), measure(day.km), measure(day.co2Kg), money(day.cost)])));
}

/** @param {Sites} sites @param {DepotUse[]} uses @param {import("./Map/palette.js").Palette} palette */
export function depotUseCard(sites, uses, palette) {
  const shut = sites.depots.filter((depot) => !uses.some((use) => use.depot === depot.id));
  return card("Depots", table(["Open", "#Days used", "#Mean routes", "#Ships on average", "#At most", "", inCurrency("#Cost", sites)], uses.map((use) => {
    const depot = /** @type {Depot} */ (sites.depots.find((site) => site.id === use.depot));
    const colour = palette.of("depot", depot.id);
    return [
      swatch(colour, siteLabel(depot)), percent(use.shareOfDays), measure(use.meanRoutes), measure(use.meanLoad),
      amount(use.mostLoad) + (depot.capacity === null ? "" : ` of ${amount(depot.capacity)}`), depot.capacity ? meter(use.mostLoad / depot.capacity, colour) : "",
      money(depot.cost),
    ];
  })), shut.length > 0 && html("p", { class: "note" }, "Not opened: ", nameList(shut.map(siteLabel))));
}

/** Such as "3 on 100%, 1 on 40%". @param {number[]} shares Of the days on which each vehicle drives. */
function useText(shares) {
  const texts = shares.map(percent);
  return [...new Set(texts)].map((text) => `${texts.filter((own) => own === text).length} on ${text}`).join(", ");
}

/** @param {Sites} sites @param {Plan} plan @param {import("./Map/palette.js").Palette} palette */
export const basedFleetCard = (sites, { fleet = [], days = [] }, palette) => fleet.length > 0 && card("Fleet",
  table(["Depot", "Vehicle", "#Owned", "#Mean driving", "Share of the days driven", "Days that need the last"], fleet.map((based) => [
    swatch(palette.of("depot", based.depot), depotName(sites, based.depot)), based.vehicle, amount(based.count),
    measure(total(based.shareOfDaysDriven, Number)), useText(based.shareOfDaysDriven),
    based.daysNeedingAll.length === days.length ? "Every day" : nameList(based.daysNeedingAll, 4),
  ])));
