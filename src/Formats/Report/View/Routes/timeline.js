import { html, svg } from "../dom.js";
import { amount, clockParts, stopLabel, ticks, total } from "../format.js";
import { tripsOf } from "./trips.js";

const minuteSteps = [1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, 1440];
const mostTicks = 5;

/** A time as a percentage of the route's day. @typedef {(minutes: number) => number} TimeAxis */

/** @param {string} kind @param {TimeAxis} x @param {number} from @param {Child[]} children */
function mark(kind, x, from, to = from, ...children) {
  const element = html("i", { class: kind }, ...children);
  element.style.left = `${x(from)}%`;
  if (to > from) element.style.width = `${x(to) - x(from)}%`;
  return element;
}

/** @param {string} label @param {Child[]} marks */
const timelineRow = (label, ...marks) =>
  html("div", { class: "lane" }, html("span", {}, label), html("div", { class: "track" }, ...marks));

/** A quantity against time. @param {string} heading @param {string} unit @param {[number, number][]} points @param {TimeAxis} x @param {string} colour */
function curveRow(heading, unit, points, x, colour) {
  const most = points.reduce((top, [, value]) => Math.max(top, value), 0);
  const line = points.map(([time, value]) => `${x(time)},${100 - (100 * value) / most}`).join(" ");
  return most > 0 && timelineRow(`${heading}, up to ${amount(most)} ${unit}`,
    svg("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none" },
      svg("polygon", { points: `${x(points[0][0])},100 ${line} ${x(points[points.length - 1][0])},100`, fill: colour, opacity: 0.14 }),
      svg("polyline", { points: line, class: "curve", stroke: colour })));
}

/** What is on board over a trip, as steps. Without masses, it is in units. @param {Trip} trip @param {boolean} isInKg @returns {[number, number][]} */
function loadSteps(trip, isInKg) {
  const units = (/** @type {Stop["quantity"]} */ quantity) => (typeof quantity === "number" ? quantity : total(Object.values(quantity), Number));
  let left = total(trip.stops, (stop) => units(stop.quantity));
  const loads = isInKg ? [trip.cargoKg, ...trip.stops.map((stop) => stop.cargoKg)] : [left, ...trip.stops.map((stop) => (left += units(stop.pickup ?? 0) - units(stop.quantity)))];
  const times = [trip.departure, ...trip.stops.map((stop) => stop.start), trip.return];
  return loads.flatMap((load, i) => [[times[i], load], [times[i + 1], load]]);
}

/** @param {Stop} stop @param {number} number @param {TimeAxis} x */
const stopRow = (stop, number, x) => timelineRow(`${number}. ${stopLabel(stop)}`,
  stop.earliest !== undefined && mark("window", x, stop.earliest, stop.latest ?? Infinity),
  stop.start > stop.arrival && mark("wait", x, stop.arrival, stop.start),
  mark(stop.penalty > 0 ? "start penalised" : "start", x, stop.start));

/** A route's stops, windows, reloads, load and energy on one time axis. @param {Route} route @param {string} colour */
export function timeline(route, colour) {
  const [trips, span] = [tripsOf(route), Math.max(route.return - route.departure, 1)];
  /** @type {TimeAxis} */
  const x = (minutes) => 100 * Math.min(1, Math.max(0, (minutes - route.departure) / span));
  const step = minuteSteps.find((minutes) => span / minutes < mostTicks) ?? 1440 * Math.ceil(span / 1440 / mostTicks);
  const times = ticks(route.departure, route.departure + span, step);
  const axis = () => timelineRow("", ...times.map((time) => mark("tick", x, time, time, ...clockParts(time).map((part) => html("span", {}, part)))));
  const isInKg = trips.some((trip) => [trip, ...trip.stops].some(({ cargoKg }) => cargoKg > 0));

  let count = 0;
  const lanes = html("div", { class: "lanes" });
  for (const lane of [
    axis(),
    ...trips.flatMap((trip, index) => [
      index > 0 && timelineRow(`At the depot, before trip ${index + 1}`, mark("reload", x, trips[index - 1].return, trip.departure)),
      ...trip.stops.map((stop) => stopRow(stop, ++count, x)),
    ]),
    curveRow("Load on board", isInKg ? "kg" : "units", trips.flatMap((trip) => loadSteps(trip, isInKg)), x, colour),
    curveRow("Energy used", "kWh", trips.flatMap((trip, index) => /** @type {[number, number][]} */ ([
      [trip.departure, trips[index - 1]?.kwh ?? 0],
      ...trip.stops.flatMap((stop) => [[stop.arrival, stop.kwh], [stop.start, stop.kwh]]),
      [trip.return, trip.kwh],
    ])), x, "var(--good)"),
    route.stops.length > 8 && axis(),
  ]) lanes.append(lane || "");

  const keys = { start: "service starts", "start penalised": "starts early or late", window: "its window", wait: "waiting", reload: "at the depot" };
  const element = html("div", { class: "timeline" }, html("p", { class: "legend" }, ...Object.entries(keys)
    .map(([kind, text]) => lanes.querySelector(`[class="${kind}"]`) !== null && html("span", {}, html("i", { class: kind }), text))), lanes);
  element.style.setProperty("--route", colour);
  element.style.setProperty("--first-tick", `${x(times[0] ?? route.departure)}%`);
  element.style.setProperty("--tick", `${(100 * step) / span}%`);
  return element;
}
