import { baseMapCredit, repaintMaps } from "./baseMap.js";
import { button, html, refill, swatch } from "../dom.js";
import { depotName } from "../format.js";
import { folded } from "../lists.js";
import { listenForGestures } from "./gestures.js";
import { Painter } from "./painter.js";
import { Scene } from "./scene.js";

const printInks = { ink: "#18212b", muted: "#5d6874", paper: "#ffffff", bad: "#c23434" };
const frameMilliseconds = 8;
const mostInLegend = 14;

matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => repaintMaps());
addEventListener("beforeprint", () => repaintMaps(true));
addEventListener("afterprint", () => repaintMaps(false));

/** A plan on a map that pans and zooms. While a large one moves, its last picture is moved, and it is drawn anew at rest. */
export class PlanMap {
  #canvas = html("canvas", { tabindex: 0, role: "img", "aria-label": "Map of depots and routes. Arrow keys move it; plus and minus zoom." });
  #picture = html("canvas");
  #tip = html("div", { class: "tip", hidden: "" });
  #legend = html("div", { class: "legend" });
  #caption = html("h3");
  #credit = html("small", { class: "credit" });
  element = html("div", {}, this.#caption,
    html("div", { class: "map" }, this.#canvas, this.#credit, this.#tip, html("div", { class: "controls" },
    button("+", () => this.#move(0, 0, 1.6), { "aria-label": "Zoom in" }),
    button("−", () => this.#move(0, 0, 1 / 1.6), { "aria-label": "Zoom out" }),
    button("Fit", () => this.#look(null)))), this.#legend);

  #scene;
  #palette;
  /** @type {ColourBy} */
  #colourBy = "depot";
  /** Null while it shows everything. @type {Camera | null} */
  #moved = null;
  /** @type {Camera} */
  #pictured = { x: 0, y: 0, scale: 1 };
  #size = { x: 600, y: 400 };
  #paintMilliseconds = 0;
  #frame = 0;
  #rest = 0;
  #hovered = -1;
  #chosen = -1;
  /** The id of the site that was searched for. @type {string | undefined} */
  #located;
  #isPrinting = false;

  /**
   * @param {Sites} sites
   * @param {Plan} plan
   * @param {import("./palette.js").Palette} palette
   * @param {(route: number, depot?: Depot) => void} choose
   */
  constructor(sites, plan, palette, choose) {
    this.#scene = new Scene(sites, plan);
    this.#palette = palette;
    listenForGestures(this.#canvas, {
      move: (dx, dy, factor, about) => this.#move(dx, dy, factor, about),
      hover: (point) => this.#hover(point),
      tap: (point) => {
        const depot = this.#hover(point)?.depot;
        choose(this.#hovered, depot);
        this.#hover(point);
      },
    });
    this.#canvas.addEventListener("stale", (event) =>
      this.repaint(/** @type {CustomEvent} */ (event).detail ?? undefined));
    new ResizeObserver(() => this.repaint()).observe(this.#canvas);
  }

  get #camera() {
    return this.#moved ?? this.#scene.overview(this.#size.x, this.#size.y);
  }

  /** @param {Plan} plan @param {ColourBy} colourBy @param {string} caption */
  show(plan, colourBy, caption) {
    this.#scene = plan === this.#scene.plan ? this.#scene : new Scene(this.#scene.sites, plan);
    [this.#colourBy, this.#hovered, this.#chosen, this.#caption.textContent] = [colourBy, -1, -1, caption];
    [this.#located, this.#tip.hidden] = [undefined, true];
    const { sites } = this.#scene;
    const ids = [...new Set(plan.routes.map((route) => route[colourBy]))];
    const swatches = () => ids.map((id) => swatch(this.#palette.of(colourBy, id), colourBy === "depot" ? depotName(sites, id) : id));
    refill(this.#legend,
      ...(ids.length <= mostInLegend ? swatches() : [folded(`${ids.length} colours`, () => html("p", { class: "legend" }, ...swatches()))]),
      this.#scene.atFault.size > 0 && html("span", { class: "key" }, html("i", { class: "at-fault" }), "customer at fault"),
      html("span", { class: "key" }, html("i", { class: "opened" }), plan.isBlank ? "kept open" : "open depot"),
      plan.openDepots.length < sites.depots.length
        && html("span", { class: "key" }, html("i"), plan.isBlank ? "free to choose" : "not opened"),
      sites.depots.some((depot) => depot.status === "closed") && html("span", {}, "✕ shut"),
      plan.outsourced !== undefined && html("span", { class: "key" }, html("i", { class: "outsourced" }), "outsourced"),
      html("span", { class: "screen mouse" }, "Ctrl and the wheel zoom."));
    this.repaint();
  }

  /** @param {number} route −1 for none. */
  select(route) {
    this.#chosen = route;
    this.#located = undefined;
    this.#tip.hidden = true;
    this.#compose();
  }

  /** Shows the selected route whole, and rings and describes a site. @param {string} [id] */
  locate(id) {
    const { x: width, y: height } = this.#size;
    const whole = this.#scene.overview(width, height);
    const route = this.#chosen < 0 ? null : this.#scene.overview(width, height, this.#scene.lines[this.#chosen].flat());
    this.#moved = route && { ...route, scale: Math.max(whole.scale, Math.min(route.scale, 200 * whole.scale)) };
    this.#located = id;
    this.repaint();
  }

  /** Paper is white whatever the screen's theme. */
  repaint(isPrinting = this.#isPrinting) {
    const started = performance.now();
    this.#isPrinting = isPrinting;
    this.#size = this.#canvas.clientWidth > 0 ? { x: this.#canvas.clientWidth, y: this.#canvas.clientHeight } : this.#size;
    const density = isPrinting ? 2 : devicePixelRatio;
    for (const canvas of [this.#canvas, this.#picture]) Object.assign(canvas, { width: density * this.#size.x, height: density * this.#size.y });
    this.#pictured = this.#camera;
    this.#credit.textContent = baseMapCredit(this.#scene.sites);
    this.#painter(this.#picture).everything(
      (route) => this.#colourOf(route), (id) => (this.#colourBy === "depot" ? this.#palette.of("depot", id) : this.#inks().ink));
    this.#compose();
    this.#paintMilliseconds = performance.now() - started;
  }

  /** @param {Route} route */
  #colourOf(route) {
    return this.#palette.of(this.#colourBy, route[this.#colourBy]);
  }

  #inks() {
    const style = getComputedStyle(document.documentElement);
    const [ink, muted, paper, bad] = ["--ink", "--muted", "--paper", "--bad"].map((name) => style.getPropertyValue(name));
    return this.#isPrinting ? printInks : { ink, muted, paper, bad };
  }

  /** @param {HTMLCanvasElement} canvas */
  #painter(canvas) {
    return new Painter(canvas, this.#scene, this.#camera, this.#size, this.#inks());
  }

  /** The picture, moved to the present view, with the chosen routes on top. */
  #compose() {
    const [painter, now, then, { x: width, y: height }] = [this.#painter(this.#canvas), this.#camera, this.#pictured, this.#size];
    const pen = /** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext("2d"));
    const zoom = now.scale / then.scale;
    pen.clearRect(0, 0, width, height);
    const [left, top] = [(width * (1 - zoom)) / 2 + (then.x - now.x) * now.scale, (height * (1 - zoom)) / 2 + (then.y - now.y) * now.scale];
    pen.drawImage(this.#picture, left, top, width * zoom, height * zoom);
    for (const route of [this.#chosen, this.#hovered].filter((index) => index >= 0)) painter.highlight(route, this.#colourOf(this.#scene.plan.routes[route]));
    painter.scaleBar();
    const pinned = this.#located && painter.pinpoint(this.#located);
    if (this.#located && pinned && this.#tip.hidden) this.#showTip(this.#scene.linesOf(this.#located).slice(0, 2), pinned);
  }

  /** @param {Point} point */
  #inWorld(point) {
    const { x, y, scale } = this.#camera;
    return { x: x + (point.x - this.#size.x / 2) / scale, y: y + (point.y - this.#size.y / 2) / scale };
  }

  /** @param {number} dx @param {number} dy @param {number} factor @param {Point} about Stays in place under the zoom. */
  #move(dx, dy, factor, about = { x: this.#size.x / 2, y: this.#size.y / 2 }) {
    const whole = this.#scene.overview(this.#size.x, this.#size.y).scale;
    const [anchor, scale] = [this.#inWorld(about), Math.max(whole / 2, Math.min(whole * 5000, this.#camera.scale * factor))];
    this.#look({ x: anchor.x - (about.x + dx - this.#size.x / 2) / scale, y: anchor.y - (about.y + dy - this.#size.y / 2) / scale, scale });
  }

  /** @param {Camera | null} camera */
  #look(camera) {
    [this.#moved, this.#hovered, this.#tip.hidden] = [camera, -1, true];
    const isQuick = this.#paintMilliseconds < frameMilliseconds && this.#scene.places.size < 1000;
    cancelAnimationFrame(this.#frame);
    clearTimeout(this.#rest);
    this.#frame = requestAnimationFrame(() => (isQuick ? this.repaint() : this.#compose()));
    this.#rest = isQuick ? 0 : setTimeout(() => this.repaint(), 150);
  }

  /** @param {Point | null} point */
  #hover(point) {
    const found = point && this.#scene.pick(this.#inWorld(point), 9 / this.#camera.scale);
    this.#tip.hidden = !found;
    if (point && found) this.#showTip(found.lines, point);
    if (this.#hovered !== (found?.route ?? -1)) {
      this.#hovered = found?.route ?? -1;
      this.#compose();
    }

    return found;
  }

  /** @param {string[]} lines @param {Point} point */
  #showTip(lines, point) {
    this.#tip.hidden = false;
    refill(this.#tip, ...lines.filter(Boolean).map((line) => html("div", {}, line)));
    const left = Math.max(0, Math.min(point.x + 14, this.#size.x - this.#tip.offsetWidth - 4));
    this.#tip.style.translate = `${left}px ${point.y > this.#size.y / 2 ? point.y - this.#tip.offsetHeight - 16 : point.y + 16}px`;
  }
}
