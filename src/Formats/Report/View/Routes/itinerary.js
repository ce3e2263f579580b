import { html, table } from "../dom.js";
import { amount, clock, counted, delivered, depotName, measure, money, stopLabel, windowText } from "../format.js";
import { tripsOf } from "./trips.js";

/** @param {Sites} sites @param {Route} route */
export const routeName = (sites, route) => `Route ${route.number}: ${route.vehicle} from ${depotName(sites, route.depot)}`;

/** With its day, if there are many. @param {Sites} sites @param {Route} route */
export const routeTitle = (sites, route) => [routeName(sites, route), route.day].filter(Boolean).join(" · ");

/** @param {Route} route */
export const routeTotals = (route) => `${counted(route.stops.length, "stop")}${route.trips ? ` on ${counted(route.trips.length, "trip")}` : ""}, `
  + `${measure(route.km)} km, ${clock(route.departure)} to ${clock(route.return)}`;

/** @param {Route} route */
export const brokenRules = ({ brokenRules: rules = [] }) =>
  rules.length > 0 && html("ul", { class: "worse" }, ...rules.map((rule) => html("li", {}, rule)));

/**
 * A route's day from the depot and back, with a row for each stop and for each time at the depot.
 * @param {Sites} sites @param {Route} route
 * @param {boolean} isForDriver Leaves out mass, energy and money.
 * @param {string} [marked] The id of a customer whose row stands out.
 */
export function itinerary(sites, route, isForDriver, marked) {
  const [trips, depot] = [tripsOf(route), depotName(sites, route.depot)];
  const hasMass = !isForDriver && trips.some((trip) => [trip, ...trip.stops].some(({ cargoKg }) => cargoKg > 0));
  const figures = (/** @type {Stop | Trip} */ { km, kwh }) => [measure(km), !isForDriver && route.kwh > 0 && measure(kwh)];

  /** @param {Trip | undefined} before @param {Trip | undefined} next @param {number} number Of the next. */
  const depotRow = (before, next, number) => ({
    kind: "at-depot",
    cells: [
      "", !next ? `Back at ${depot}` : before ? `Reload at ${depot}: ${amount(next.load)} for trip ${number}` : `Leave ${depot} with ${amount(next.load)}`,
      [before?.return, next?.departure].flatMap((time) => (time === undefined ? [] : [clock(time)])).join(" to "),
      "", "", "", next !== undefined && hasMass && amount(next.cargoKg),
      ...(before ? figures(before) : ["", ""]), "",
    ],
  });

  let count = 0;
  const rows = trips.flatMap((trip, index) => [depotRow(trips[index - 1], trip, index + 1), ...trip.stops.map((stop) => ({
    kind: stop.customer === marked ? "stop marked" : "stop",
    cells: [
      amount(++count), stopLabel(stop), clock(stop.arrival), stop.start > stop.arrival && clock(stop.start), windowText(stop),
      delivered(stop), hasMass && amount(stop.cargoKg), ...figures(stop), !isForDriver && stop.penalty > 0 && money(stop.penalty),
    ],
  }))]);
  rows.push(depotRow(trips.at(-1), undefined, 0));

  const element = table(["#Stop", "Place", "Time", "Waits until", "Window", "#Delivers", "#Then on board, kg", "#km so far", "#kWh so far", "#Penalty"],
    rows.map((row) => row.cells));
  element.classList.add("itinerary", "stacks");
  element.querySelectorAll("tbody tr").forEach((row, index) => (row.className = rows[index].kind));
  return element;
}
