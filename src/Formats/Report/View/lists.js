// Lists that start short, open to their end, and are whole in print.
import { button, html, refill, table } from "./dom.js";
import { amount } from "./format.js";

// More rows at once would hold up the page.
const rowsAtOnce = 500;

/** @type {HTMLDetailsElement[]} */
let unfoldedForPrint = [];

addEventListener("beforeprint", () => {
  unfoldedForPrint = [...document.querySelectorAll("details")].filter((part) => !part.open && !part.closest(".screen"));
  for (const part of unfoldedForPrint) Object.assign(part, { open: true }).dispatchEvent(new Event("toggle"));
  for (const more of document.querySelectorAll(".more")) more.dispatchEvent(new Event("printing"));
});
addEventListener("afterprint", () => unfoldedForPrint.forEach((part) => (part.open = false)));

/** Its content is made when it is first opened. @param {string} summary @param {() => Child} content */
export function folded(summary, content, isOpen = false) {
  const part = html("details", {}, html("summary", {}, summary));
  const fill = () => part.open && part.children.length === 1 && part.append(content() || "");
  part.addEventListener("toggle", fill);
  part.open = isOpen;
  fill();
  return part;
}

/**
 * The first few items, with a button for more.
 * @template T
 * @param {T[]} items @param {number} first @param {(shown: T[]) => Child} draw
 * @param {boolean} isPrintedWhole If not, print has as much as the screen.
 */
export function growing(items, first, draw, isPrintedWhole = true) {
  const holder = html("div");
  const show = (/** @type {number} */ count) => {
    const left = items.length - count;
    const label = left > rowsAtOnce ? `Show ${rowsAtOnce} more of ${amount(left)}` : `Show the other ${amount(left)}`;
    const more = button(label, () => show(count + rowsAtOnce), { class: "more screen" });
    if (isPrintedWhole) more.addEventListener("printing", () => show(items.length));
    refill(holder, draw(items.slice(0, count)), left > 0 && more);
  };
  show(first);
  return holder;
}

/** @param {Child[]} items */
export const bulletList = (items, first = 12) => growing(items, first, (shown) => {
  const list = html("ul");
  for (const item of shown) list.append(html("li", {}, item));
  return list;
});

/** @template T @param {string[]} headings @param {T[]} items @param {(item: T) => Child[]} row */
export const longTable = (headings, items, row, first = 25) =>
  growing(items, first, (shown) => table(headings, shown.map(row)));

/** "A, B and C", or the first few and a button for the rest. @param {string[]} names */
export function nameList(names, most = 6) {
  const holder = html("span");
  const whole = () => refill(holder, [names.slice(0, -1).join(", "), ...names.slice(-1)].filter(Boolean).join(" and "));
  const more = button(`and ${amount(names.length - most + 1)} more`, whole, { class: "more link" });
  more.addEventListener("printing", whole);
  if (names.length > most) refill(holder, `${names.slice(0, most - 1).join(", ")} `, more);
  else whole();
  return holder;
}
