import { card, html, meter, responsive, svg, swatch, table } from "./dom.js";
import { amount, counted, listed, measure, money, percent, roundStep, siteLabel, ticks, total } from "./format.js";

/** @param {Day} day */
export const dayTotals = (day) => `${counted(day.orderCount, "order")}, ${counted(day.routeCount, "route")}, ${measure(day.km)} km, cost ${money(day.cost)}`;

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
    }, svg("title", {}, `${day.id}: ${dayTotals(day)}`));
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

/** @param {Day[]} days @param {string} chosen @param {(id: string) => void} choose */
export function daysCard(days, chosen, choose) {
  const figures = html("details", {}, html("summary", {}, "The figures of each day"));
  figures.addEventListener("toggle", () => figures.append(table(["Day", "#Share", "#Orders", "#Routes", "#Ships", "#km", "#kg CO₂", "#Cost"],
    days.map((day) => [day.id, percent(day.share), amount(day.orderCount), amount(day.routeCount), amount(day.load), measure(day.km), measure(day.co2Kg), money(day.cost)]))),
  { once: true });
  return card("Cost by day",
    html("p", { class: "note" }, `Without depots and ownership, the average day costs ${money(total(days, (day) => day.share * day.cost))}. Choose a day to see its routes.`),
    responsive((width) => drawDays(days, chosen, choose, width)), figures);
}

/** @param {Sites} sites @param {DepotUse[]} uses @param {import("./palette.js").Palette} palette */
export function depotUseCard(sites, uses, palette) {
  const shut = sites.depots.filter((depot) => !uses.some((use) => use.depot === depot.id));
  return card("Depots", table(["Open", "#Days used", "#Mean routes", "#Ships on average", "#At most", "", "#Cost"], uses.map((use) => {
    const depot = /** @type {Depot} */ (sites.depots.find((site) => site.id === use.depot));
    const colour = palette.of("depot", depot.id);
    return [
      swatch(colour, siteLabel(depot)), percent(use.shareOfDays), measure(use.meanRoutes), measure(use.meanLoad),
      amount(use.mostLoad) + (depot.capacity === null ? "" : ` of ${amount(depot.capacity)}`), depot.capacity ? meter(use.mostLoad / depot.capacity, colour) : "",
      money(depot.cost),
    ];
  })), shut.length > 0 && html("p", { class: "note" }, `Not opened: ${listed(shut.map(siteLabel), 30)}.`));
}

/** A bar for each vehicle, as high as the share of the days on which it drives. @param {number[]} shares @param {string} colour */
const useBars = (shares, colour) => svg("svg", { viewBox: `0 0 ${shares.length} 1`, preserveAspectRatio: "none", width: Math.min(160, 12 * shares.length), height: 18 },
  ...shares.flatMap((share, i) => [
    svg("rect", { x: i, width: 0.8, height: 1, fill: "var(--line)" }),
    svg("rect", { x: i, width: 0.8, y: 1 - share, height: share, fill: colour }, svg("title", {}, `Vehicle ${i + 1}: ${percent(share)} of the days`))]));

/** @param {BasedVehicles[]} fleet @param {Day[]} days @param {import("./palette.js").Palette} palette */
export const basedFleetCard = (fleet, days, palette) => card("Fleet",
  table(["Depot", "Vehicle", "#Owned", "#Mean driving", "How often each drives", "#The last", "Days that need the last"], fleet.map((based) => [
    swatch(palette.of("depot", based.depot), based.depot), based.vehicle, amount(based.count), measure(total(based.shareOfDaysDriven, (share) => share)),
    useBars(based.shareOfDaysDriven, palette.of("depot", based.depot)), percent(based.shareOfDaysDriven[based.count - 1]),
    based.daysNeedingAll.length === days.length ? "Every day" : listed(based.daysNeedingAll, 4),
  ])));

/** @param {Replay} replay */
export function replayCard({ days, misfits, cost, idleCost }) {
  const idle = idleCost > 0 ? ` That is with ${money(idleCost)} for depots and vehicles that no day needs, which the figures below leave out.` : "";
  return card("The kept network",
    html("p", {}, `It serves ${amount(days - misfits.length)} of ${counted(days, "day")}${cost === null ? "." : `, at ${money(cost)} on average.${idle}`}`),
    misfits.length > 0 && html("ul", {}, ...misfits.map((misfit) =>
      html("li", {}, html("b", {}, `${misfit.day} ${misfit.isProved ? "cannot fit" : "got no routes"}. `), misfit.reasons.slice(0, 3).join(" ")))));
}
