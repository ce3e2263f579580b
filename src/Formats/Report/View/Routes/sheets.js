import { button, html } from "../dom.js";
import { counted } from "../format.js";
import { brokenRules, itinerary, routeTitle, routeTotals } from "./itinerary.js";

// A route of more stops is set smaller, to stay on one page.
const mostAtFullSize = 16;

/** @param {Sites} sites @param {string} title @param {Route} route */
function routeSheet(sites, title, route) {
  const stops = itinerary(sites, route, true);

  // A browser repeats a table's head on each page, so a route that runs on still says which it is.
  const repeated = html("th", { colspan: stops.querySelectorAll("th").length, class: "running-head" }, html("h2", {}, routeTitle(sites, route)));
  stops.querySelector("thead")?.prepend(html("tr", {}, repeated));
  return html("section", { class: route.stops.length > mostAtFullSize ? "card sheet dense" : "card sheet" }, html("p", { class: "eyebrow" }, title), stops,
    html("p", { class: "note" }, routeTotals(route)), brokenRules(route));
}

export const closeSheets = () => document.querySelector(".sheets")?.remove();

/**
 * Shows a sheet for each route in place of the page, and prints them. They stay, to be read on a phone too.
 * @param {Sites} sites @param {string} title @param {Route[]} routes
 */
export function printSheets(sites, title, routes) {
  const [scrolled, opener] = [scrollY, /** @type {HTMLElement | null} */ (document.activeElement)];
  const back = button("Back", () => {
    closeSheets();
    opener?.focus();
    scrollTo(0, scrolled);
  });
  const sheets = html("div", { class: "sheets" }, html("p", { class: "row screen" }, back,
    button("Print", () => print()), html("span", { class: "note" }, counted(routes.length, "route sheet"))));
  for (const route of routes) sheets.append(routeSheet(sites, title, route));
  closeSheets();
  document.body.append(sheets);
  back.focus();
  scrollTo(0, 0);
  print();
}
