import { button, card, html, refill, table } from "../dom.js";
import { amount, counted, money, siteLabel, total } from "../format.js";

const firstCustomers = 15;
const mostCustomers = 2000;

/** What serving each customer costs and emits, dearest first. @param {import("./terms.js").Terms} terms */
export function customersCard(terms) {
  const { customers, sharingRule } = terms.study;
  const [holder, finder] = [html("div"), html("input", { type: "search", placeholder: "Find a customer" })];
  let most = firstCustomers;

  /** @param {Child} name @param {string} depots @param {CustomerShare[]} shares */
  const row = (name, depots, shares) => {
    const [load, cost] = [total(shares, (share) => share.load), total(shares, (share) => share.cost)];
    return [
      name, depots, amount(Math.round(100 * load) / 100), terms.money(cost), load > 0 && money(cost / load),
      terms.hasCo2 && amount(Math.round(terms.periods * total(shares, (share) => share.co2Kg))),
    ];
  };

  function list() {
    const wanted = finder.value.trim().toLowerCase();
    const shown = customers.filter((share) => siteLabel(share).toLowerCase().includes(wanted)).slice(0, most);
    const listedOnes = new Set(shown);
    const others = customers.filter((share) => !listedOnes.has(share));
    refill(holder, table(
      ["Customer", "Served from", "#Load a period", `#Cost, ${terms.unit}`, "#Per unit",
        terms.hasCo2 ? `#kg CO₂ ${terms.per}` : ""],
      [
        ...shown.map((share) =>
          row(siteLabel(share), share.depots.length > 0 ? terms.names(share.depots) : "a carrier", [share])),
        ...(others.length > 0 ? [row(counted(others.length, "other"), "", others)] : []),
        row("Total", "", customers).map((cell) => html("b", {}, cell)),
      ]),
    most < mostCustomers && customers.length > most && html("p", { class: "screen" }, button("Show more", () => {
      most = mostCustomers;
      list();
    })));
  }

  finder.setAttribute("aria-label", "Find a customer");
  finder.addEventListener("input", list);
  list();
  return customers.length > 0 && card("Cost to serve", html("p", { class: "screen" }, finder), holder,
    html("p", { class: "note" }, `${sharingRule} The workbook lists every customer.`));
}
