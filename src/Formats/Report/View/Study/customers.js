import { card, html, refill, table } from "../dom.js";
import { amount, counted, money, siteLabel, total } from "../format.js";
import { growing } from "../lists.js";
import { searchKey } from "../Routes/finder.js";

const firstCustomers = 15;

/** What serving each customer costs and emits, dearest first. @param {import("./terms.js").Terms} terms */
export function customersCard(terms) {
  const { customers, sharingRule } = terms.study;
  const holder = html("div");
  const filter = html("input", { type: "search", placeholder: "Filter by id or name", "aria-label": "Filter the costs to serve" });

  /** @param {Child} name @param {Child} depots @param {CustomerShare[]} shares */
  const row = (name, depots, shares) => {
    const [load, cost] = [total(shares, (share) => share.load), total(shares, (share) => share.cost)];
    return [
      name, depots, amount(load), terms.money(cost), load > 0 && money(cost / load),
      terms.hasCo2 && amount(Math.round(terms.periods * total(shares, (share) => share.co2Kg))),
    ];
  };

  /** @param {CustomerShare[]} shown */
  function draw(shown) {
    const listedOnes = new Set(shown);
    const others = customers.filter((share) => !listedOnes.has(share));
    return table(["Customer", "Served from", "#Load a period", `#Cost, ${terms.unit}`, "#Per unit", `#kg CO₂ ${terms.per}`], [
      ...shown.map((share) => row(siteLabel(share), share.depots.length > 0 ? terms.names(share.depots) : "a carrier", [share])),
      ...(others.length > 0 ? [row(counted(others.length, "other"), "", others)] : []),
      row("Total", "", customers).map((cell) => cell && html("b", {}, cell)),
    ]);
  }

  function list() {
    const wanted = searchKey(filter.value);
    const matching = wanted === "" ? customers : customers.filter((share) => searchKey(siteLabel(share)).includes(wanted));
    refill(holder, growing(matching, firstCustomers, draw, false));
  }

  filter.addEventListener("input", list);
  list();
  return customers.length > 0 && card("Cost to serve", html("p", { class: "screen" }, filter), holder,
    html("p", { class: "note" }, `${sharingRule} The workbook lists every customer.`));
}
