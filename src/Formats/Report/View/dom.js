// Text only ever enters the page as text nodes and attribute values, so no id can become markup.

/**
 * @template {Element} T
 * @param {T} element
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) if (child) element.append(child);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {Element} parent @param {Child[]} children */
export function refill(parent, ...children) {
  parent.replaceChildren();
  filled(parent, {}, children);
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** Its title, as in "what-changes", is a class for styles. @param {string} title @param {Child[]} children */
export function card(title, ...children) {
  return html("section", { class: `card ${title.toLowerCase().replaceAll(" ", "-")}` }, html("h2", {}, title), ...children);
}

/** @param {string} label @param {() => unknown} action @param {Record<string, string>} attributes */
export function button(label, action, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

// Longer text wraps, and a table of more columns has its rows stacked on a phone.
const longestUnbroken = 16;
const mostColumnsOnPhone = 4;

/**
 * A table without the columns that would be empty.
 * @param {string[]} headings One that starts with "#" heads a column of figures.
 * @param {Child[][]} rows
 */
export function table(headings, rows) {
  const columns = headings.map((heading, at) => ({ at, label: heading.replace(/^#/, ""), kind: heading.startsWith("#") ? "figure" : "" }))
    .filter(({ at }) => rows.some((row) => row[at]));
  const head = html("tr", {}, ...columns.map(({ label, kind }) => html("th", { scope: "col", class: kind }, label)));
  const body = filled(html("tbody"), {}, rows.map((row) => html("tr", {}, ...columns.map(({ at, label, kind }) => {
    const cell = html("td", { class: kind, "data-label": label }, row[at]);
    if ((cell.textContent ?? "").length > longestUnbroken) cell.classList.add("long");
    return cell;
  }))));
  return html("div", { class: columns.length > mostColumnsOnPhone ? "scrolls stacks" : "scrolls" }, html("table", {}, html("thead", {}, head), body));
}

/** @param {number} share @param {string} colour */
export function meter(share, colour = "var(--accent)") {
  const level = html("span");
  level.style.width = `${100 * Math.min(1, Math.max(0, share))}%`;
  level.style.background = colour;
  return html("span", { class: "meter" }, level);
}

/** @param {string} colour @param {string} label */
export function swatch(colour, label) {
  const dot = html("i");
  dot.style.background = colour;
  return html("span", { class: "swatch" }, dot, label);
}

/** A chart that is drawn anew for each width, so that its text keeps its size. @param {(width: number) => Element} draw */
export function responsive(draw) {
  const holder = html("div", { class: "chart" }, draw(560));
  const observer = new ResizeObserver(() => requestAnimationFrame(() => {
    if (!holder.isConnected) observer.disconnect();
    else if (holder.clientWidth > 0) holder.replaceChildren(draw(holder.clientWidth));
  }));
  observer.observe(holder);
  return holder;
}
