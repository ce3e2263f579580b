import { svg } from "./dom.js";
import { amount, asOrdered, clock, ticks, windowText } from "./format.js";
import { tripsOf } from "./trips.js";

const minuteSteps = [1, 2, 5, 10, 15, 30, 60, 120, 240, 720, 1440];
const [laneHeight, laneGap, timelineMargin] = [64, 30, 22];

/** @typedef {(minutes: number) => number} TimeAxis */

/**
 * A quantity against time, under its heading.
 * @param {string} heading @param {string} unit @param {[number, number][]} points @param {TimeAxis} x @param {number} top @param {string} colour
 */
function lane(heading, unit, points, x, top, colour) {
  const most = Math.max(...points.map(([, value]) => value));
  const line = points.map(([time, value]) => `${x(time)},${top + laneHeight * (1 - value / most)}`).join(" ");
  const area = `${x(points[0][0])},${top + laneHeight} ${line} ${x(points[points.length - 1][0])},${top + laneHeight}`;
  return svg("g", {},
    svg("text", { x: timelineMargin, y: top - 8, class: "heading" }, `${heading}, up to ${amount(most)} ${unit}`),
    svg("polygon", { points: area, fill: colour, opacity: 0.14 }),
    svg("polyline", { points: line, class: "curve", stroke: colour }));
}

/**
 * A stop's window, its wait, and the start of its service.
 * @param {Stop} stop
 * @param {Site} customer
 * @param {TimeAxis} x
 * @param {number} y
 * @param {string} colour
 */
function stopMarks(stop, customer, x, y, colour) {
  const site = asOrdered(customer, stop);
  const hours = windowText(site);
  return svg("g", {},
    svg("title", {}, `${stop.customer}: starts ${clock(stop.start)}${hours && `, window ${hours}`}`),
    hours && svg("line", { x1: x(site.earliest), x2: x(site.latest ?? Infinity), y1: y, y2: y, class: "window" }),
    stop.waitMin > 0 && svg("line", { x1: x(stop.arrival), x2: x(stop.start), y1: y, y2: y, class: "wait" }),
    svg("circle", { cx: x(stop.start), cy: y, r: 3.5, fill: stop.penalty > 0 ? "var(--bad)" : colour }));
}

/** What is on board over a trip, as steps. Without masses, it is in units. @param {Trip} trip @param {boolean} isInKg @returns {[number, number][]} */
function loadSteps(trip, isInKg) {
  const units = (/** @type {Stop} */ stop) => (typeof stop.quantity === "number" ? stop.quantity : Object.values(stop.quantity).reduce((a, b) => a + b, 0));
  const loads = isInKg
    ? [trip.cargoKg, ...trip.stops.map((stop) => stop.cargoKg)]
    : trip.stops.reduceRight((later, stop) => [later[0] + units(stop), ...later], [0]);
  const times = [trip.departure, ...trip.stops.map((stop) => stop.start), trip.return];
  return loads.flatMap((load, i) => [[times[i], load], [times[i + 1], load]]);
}

/** The time at the depot before a further trip. @param {Trip[]} trips @param {number} index @param {TimeAxis} x @param {number} bottom */
function reloadBand(trips, index, x, bottom) {
  const [from, to] = [trips[index - 1].return, trips[index].departure];
  return svg("g", {},
    svg("title", {}, `At the depot ${clock(from)}–${clock(to)}, then trip ${index + 1}`),
    svg("rect", { x: x(from) - 1, y: 22, width: x(to) - x(from) + 2, height: bottom - 18, class: "reload" }),
    svg("text", { x: x(to) + 4, y: 32 }, `Trip ${index + 1}`));
}

/**
 * A route's trips, stops, windows, load and energy on one time axis.
 * @param {Route} route
 * @param {Map<string, Site>} customers
 * @param {string} colour
 * @param {number} width
 */
export function drawTimeline(route, customers, colour, width) {
  const { stops, departure } = route;
  const span = Math.max(route.return - departure, 1);
  /** @type {TimeAxis} */
  const x = (minutes) => timelineMargin + (width - 2 * timelineMargin) * Math.min(1, Math.max(0, (minutes - departure) / span));
  const siteOf = (/** @type {Stop} */ stop) => /** @type {Site} */ (customers.get(stop.customer));
  const hasWindows = stops.some((stop) => windowText(siteOf(stop)));
  const rowHeight = hasWindows ? Math.max(4, Math.min(12, 260 / stops.length)) : 0;
  const trips = tripsOf(route);
  const top = trips.length > 1 ? 44 : 30;
  const parts = [
    svg("text", { x: timelineMargin, y: 14, class: "heading" }, hasWindows ? "Stops and their windows" : "Stops"),
    ...stops.map((stop, i) => stopMarks(stop, siteOf(stop), x, top + i * rowHeight, colour)),
  ];

  const isInKg = trips.some((trip) => trip.cargoKg > 0);
  let bottom = top + 6 + (stops.length - 1) * rowHeight;
  /** @param {string} heading @param {string} unit @param {[number, number][]} points @param {string} tint */
  const addLane = (heading, unit, points, tint) => {
    if (!points.some(([, value]) => value > 0)) return;
    parts.push(lane(heading, unit, points, x, bottom + laneGap, tint));
    bottom += laneGap + laneHeight;
  };
  addLane("Load on board", isInKg ? "kg" : "units", trips.flatMap((trip) => loadSteps(trip, isInKg)), colour);
  addLane("Energy used", "kWh", trips.flatMap((trip, index) => /** @type {[number, number][]} */ ([
    [trip.departure, trips[index - 1]?.kwh ?? 0],
    ...trip.stops.flatMap((stop) => [[stop.arrival, stop.kwh], [stop.start, stop.kwh]]),
    [trip.return, trip.kwh],
  ])), "var(--good)");

  const step = minuteSteps.find((minutes) => span / minutes < width / 70) ?? 1440 * Math.ceil(span / 1440 / 4);
  return svg("svg", { viewBox: `0 0 ${width} ${bottom + 26}`, role: "img", "aria-label": "The route's stops, load and energy over time" },
    ...ticks(departure, departure + span, step).flatMap((time) => [
      svg("line", { x1: x(time), x2: x(time), y1: 22, y2: bottom + 4, class: "grid" }),
      svg("text", { x: x(time), y: bottom + 20, "text-anchor": "middle" }, clock(time))]),
    ...trips.slice(1).map((_, index) => reloadBand(trips, index + 1, x, bottom)),
    ...parts);
}
