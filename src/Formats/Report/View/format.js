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

/** The time of day, and the day if that is a later one. The server has rounded it to the minute. @param {number} minutes */
export function clockParts(minutes) {
  const [days, ofDay] = [Math.floor(minutes / 1440), minutes % 1440];
  const time = [Math.floor(ofDay / 60), ofDay % 60].map((part) => String(part).padStart(2, "0")).join(":");
  return days === 0 ? [time] : [time, days === 1 ? "next day" : `${days} days on`];
}

/** @param {number} minutes */
export const clock = (minutes) => clockParts(minutes).join(" ");

/** That of the order, which may not be the customer's usual one. @param {Stop} stop */
export function windowText({ earliest = 0, latest = null }) {
  if (latest === null) return earliest > 0 ? `from ${clock(earliest)}` : "";
  if (earliest === 0) return `by ${clock(latest)}`;
  const [[from, fromDay], [to, toDay]] = [clockParts(earliest), clockParts(latest)];
  return fromDay && fromDay === toDay ? `${fromDay} ${from}–${to}` : `${clock(earliest)}–${clock(latest)}`;
}

/** With its currency, if there is one. @param {number} value @param {{ currency: string }} owner */
export const priced = (value, { currency }) => `${money(value)} ${currency}`.trim();

/** A heading of money, with its unit. @param {string} heading @param {{ currency: string }} sites */
export const inCurrency = (heading, { currency }) => (currency ? `${heading},\u00a0${currency}` : heading);

/** The id as it was typed, with the name if there is one. @param {{ id: string, name?: string }} site */
export function siteLabel({ id, name }) {
  const typed = id.replace(/^depot:/, "");
  return name && name !== typed ? `${typed} (${name})` : typed;
}

/** @param {Stop} stop */
export const stopLabel = ({ customer, name }) => siteLabel({ id: customer, name });

/** @type {WeakMap<Sites, Map<string, string>>} */
const depotLabels = new WeakMap();

/** As the findings call it. @param {Sites} sites @param {string} id */
export function depotName(sites, id) {
  if (!depotLabels.has(sites)) depotLabels.set(sites, new Map(sites.depots.map((depot) => [depot.id, depot.label])));
  return depotLabels.get(sites)?.get(id) ?? id;
}

/** @param {Stop["quantity"]} quantity */
const goods = (quantity) => typeof quantity === "number"
  ? amount(quantity)
  : Object.entries(quantity).map(([product, units]) => `${amount(units)} ${product}`).join(", ");

/** With what is picked up. @param {Stop} stop */
export const delivered = (stop) => stop.pickup ? `${goods(stop.quantity) || "0"}, and hands over ${goods(stop.pickup)}` : goods(stop.quantity);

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
