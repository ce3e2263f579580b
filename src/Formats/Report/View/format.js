const twoDecimals = new Intl.NumberFormat("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2, signDisplay: "negative" });
const oneDecimal = new Intl.NumberFormat("en-US", { minimumFractionDigits: 1, maximumFractionDigits: 1, signDisplay: "negative" });
const upToTwoDecimals = new Intl.NumberFormat("en-US", { maximumFractionDigits: 2, signDisplay: "negative" });

/** Two decimals, or four digits where that would show nothing. @param {number} value */
export const money = (value) => (value === 0 || Math.abs(value) >= 0.1 ? twoDecimals.format(value) : value.toPrecision(4)).replace("-", "−");

/** @param {number} value */
export const measure = (value) => oneDecimal.format(value).replace("-", "−");

/** @param {number} value */
export const amount = (value) => upToTwoDecimals.format(value).replace("-", "−");

/** Rounded up, so that a gap is never shown smaller than it is proved to be. @param {number} share */
export const gapText = (share) => `${twoDecimals.format(share <= 1e-6 ? 0 : Math.ceil(1e4 * share) / 100)}%`;

/** @param {number} share */
export const percent = (share) => `${share < 0.1 ? oneDecimal.format(100 * share) : Math.round(100 * share)}%`;

/** @param {string} figure */
export const signed = (figure) => (figure.startsWith("−") || !/[1-9]/.test(figure) ? figure : `+${figure}`);

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${amount(count)} ${noun}${count === 1 ? "" : "s"}`;

/** @param {number} minutes */
export function clock(minutes) {
  const whole = Math.round(minutes);
  return [Math.floor(whole / 60), whole % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

/** @param {Site} site */
export function windowText(site) {
  if (site.latest === null) return site.earliest > 0 ? `from ${clock(site.earliest)}` : "";
  return site.earliest > 0 ? `${clock(site.earliest)}–${clock(site.latest)}` : `by ${clock(site.latest)}`;
}

/** A site with the window of its order, where days have their own. @param {Site} site @param {Stop} stop @returns {Site} */
export const asOrdered = (site, stop) => (stop.earliest === undefined ? site : { ...site, earliest: stop.earliest, latest: stop.latest ?? null });

/** The id as it was typed, with the name if there is one. @param {{ id: string, name?: string }} site */
export function siteLabel({ id, name }) {
  const typed = id.replace(/^depot:/, "");
  return name && name !== typed ? `${typed} (${name})` : typed;
}

/** Its name, or else its id. @param {Sites} sites @param {string} id */
export const depotName = (sites, id) => sites.depots.find((depot) => depot.id === id)?.name ?? id;

/** @param {Stop} stop */
export const delivered = (stop) => typeof stop.quantity === "number"
  ? amount(stop.quantity)
  : Object.entries(stop.quantity).map(([product, quantity]) => `${amount(quantity)} ${product}`).join(", ");

/** "A, B and C", or the first few and how many more. @param {string[]} items */
export function listed(items, most = 5) {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join("");
}

/** @template T @param {T[]} items @param {(item: T) => number} value */
export const total = (items, value) => items.reduce((sum, item) => sum + value(item), 0);

/** The largest of 1, 2 and 5 times a power of ten that is at most the limit. @param {number} limit */
export function roundStep(limit) {
  const power = 10 ** Math.floor(Math.log10(limit));
  return power * ([5, 2].find((factor) => factor * power <= limit) ?? 1);
}

/** The multiples of a step within a range. @param {number} from @param {number} to @param {number} step */
export function ticks(from, to, step) {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.min(50, Math.floor(to / step) - first + 1) }, (_, i) => (first + i) * step);
}
