import { drawTiles } from "./baseMap.js";
import { amount, roundStep } from "../format.js";

const mostLabelledCustomers = 40;

/** Draws a scene on a canvas, in CSS pixels. */
export class Painter {
  #pen;
  #scene;
  #camera;
  #size;
  #inks;
  /** The boxes that labels must keep clear of. @type {number[][]} */
  #taken = [];

  /**
   * @param {HTMLCanvasElement} canvas @param {import("./scene.js").Scene} scene @param {Camera} camera @param {Point} size
   * @param {{ ink: string, muted: string, paper: string, bad: string }} inks
   */
  constructor(canvas, scene, camera, size, inks) {
    this.#pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.#pen.setTransform(canvas.width / size.x, 0, 0, canvas.height / size.y, 0, 0);
    this.#pen.lineJoin = "round";
    this.#scene = scene;
    this.#camera = camera;
    this.#size = size;
    this.#inks = inks;
  }

  /** @param {(route: Route) => string} colourOf @param {(depot: string) => string} depotColour */
  everything(colourOf, depotColour) {
    const { sites, plan, routeOf, open, carrierCosts, atFault } = this.#scene;
    const visible = sites.customers.filter((customer) => this.#shows(this.#site(customer)));
    const radius = Math.max(1, Math.min(4.5, Math.sqrt((this.#size.x * this.#size.y) / (visible.length + 1)) / 16));
    if (sites.coordinates === "geographic") this.#baseMap();
    plan.routes.forEach((route, index) => this.route(index, colourOf(route), Math.max(0.7, radius / 2), radius));
    for (const customer of visible.filter((site) => !routeOf.has(site.id))) {
      if (carrierCosts.has(customer.id)) this.#circle(this.#site(customer), radius, this.#inks.ink, Math.min(1.3, radius / 2));
      else this.#dot(this.#site(customer), radius, this.#inks.muted);
    }

    const depots = [...sites.depots].sort((a, b) => Number(open.has(b.id)) - Number(open.has(a.id)));
    for (const depot of [...depots].reverse()) this.#depot(this.#site(depot), open.has(depot.id) ? depotColour(depot.id) : null);
    const shut = depots.filter((site) => site.status === "closed" && !open.has(site.id));
    for (const depot of shut) this.#cross(this.#site(depot));
    const blamed = visible.filter((customer) => atFault.has(customer.id));
    for (const customer of blamed) this.#circle(this.#site(customer), radius + 4, this.#inks.bad, 2.5);
    for (const customer of blamed.slice(0, mostLabelledCustomers)) this.#label(customer, true);
    for (const depot of depots.filter((site) => open.has(site.id) || depots.length <= 30 || visible.length < 200)) this.#label(depot, open.has(depot.id));
    for (const customer of visible.length <= mostLabelledCustomers ? visible.filter((site) => !atFault.has(site.id)) : []) this.#label(customer, false);
  }

  /**
   * A long route's legs to and from the depot are fainter, since they cross everything.
   * @param {number} index
   * @param {string} colour
   * @param {number} width
   * @param {number} radius
   */
  route(index, colour, width, radius, stemOpacity = 0.45) {
    for (const line of this.#scene.lines[index]) {
      const points = line.map((point) => this.#onScreen(point));
      const stops = points.slice(1, -1);
      this.#stroke([stops[stops.length - 1], points[0], stops[0]], colour, width, stops.length > 4 ? stemOpacity : 1);
      this.#stroke(stops, colour, width, 1);
      for (const stop of stops.filter((point) => this.#shows(point))) this.#dot(stop, radius, colour);
    }
  }

  /** Brings one route forward. @param {number} index @param {string} colour */
  highlight(index, colour) {
    this.route(index, this.#inks.paper, 7, 7, 1);
    this.route(index, colour, 3.5, 5, 1);
    this.#depot(this.#onScreen(this.#scene.lines[index][0][0]), colour);
  }

  /** Rings the site that was searched for. @param {string} id @returns {Point} Where it is. */
  pinpoint(id) {
    const point = this.#onScreen(this.#scene.at(id));
    this.#circle(point, 12, this.#inks.paper, 7);
    this.#circle(point, 12, this.#inks.ink, 3);
    return point;
  }

  scaleBar() {
    const km = roundStep(110 / this.#camera.scale);
    const [right, y] = [14 + km * this.#camera.scale, this.#size.y - 12];
    this.#stroke([{ x: 14, y: y - 4 }, { x: 14, y }, { x: right, y }, { x: right, y: y - 4 }], this.#inks.muted, 1, 1);
    this.#text(km < 1 ? `${amount(1000 * km)} m` : `${amount(km)} km`, 19, y - 5, false);
  }

  /** Faint, so that the routes stand out in either theme. */
  #baseMap() {
    const { x, y, scale } = this.#camera;
    const [topLeft, bottomRight] = [-0.5, 0.5].map((side) =>
      this.#scene.degreesAt({ x: x + (side * this.#size.x) / scale, y: y + (side * this.#size.y) / scale }));
    this.#pen.globalAlpha = 0.45;
    drawTiles(this.#pen, this.#size, topLeft, bottomRight);
    this.#pen.globalAlpha = 1;
  }

  /** Marks a depot that may not be used. @param {Point} point */
  #cross({ x, y }) {
    for (const rise of [-8, 8]) {
      this.#stroke([{ x: x - 8, y: y - rise }, { x: x + 8, y: y + rise }], this.#inks.ink, 1.5, 1);
    }
  }

  /** @param {Point} point */
  #onScreen(point) {
    const { x, y, scale } = this.#camera;
    return { x: this.#size.x / 2 + (point.x - x) * scale, y: this.#size.y / 2 + (point.y - y) * scale };
  }

  /** @param {Site} site */
  #site(site) {
    return this.#onScreen(this.#scene.at(site.id));
  }

  /** @param {Point} point */
  #shows({ x, y }) {
    return x > -10 && y > -10 && x < this.#size.x + 10 && y < this.#size.y + 10;
  }

  /** @param {Point[]} points @param {string} colour @param {number} width @param {number} opacity */
  #stroke(points, colour, width, opacity) {
    Object.assign(this.#pen, { strokeStyle: colour, lineWidth: width, globalAlpha: opacity });
    this.#pen.beginPath();
    for (const { x, y } of points) this.#pen.lineTo(x, y);
    this.#pen.stroke();
    this.#pen.globalAlpha = 1;
  }

  /** @param {Point} point @param {number} radius @param {string} colour */
  #dot({ x, y }, radius, colour) {
    this.#pen.fillStyle = colour;
    this.#pen.beginPath();
    this.#pen.arc(x, y, radius, 0, 2 * Math.PI);
    this.#pen.fill();
  }

  /** @param {Point} point @param {number} radius @param {string} colour @param {number} width */
  #circle({ x, y }, radius, colour, width) {
    Object.assign(this.#pen, { strokeStyle: colour, lineWidth: width });
    this.#pen.beginPath();
    this.#pen.arc(x, y, radius, 0, 2 * Math.PI);
    this.#pen.stroke();
  }

  /** @param {Point} point @param {string | null} colour Null for a depot that is not opened. */
  #depot({ x, y }, colour) {
    const half = colour ? 7 : 4.5;
    Object.assign(this.#pen, { fillStyle: colour ?? this.#inks.paper, strokeStyle: colour ? this.#inks.ink : this.#inks.muted, lineWidth: colour ? 2 : 1.5 });
    this.#pen.fillRect(x - half, y - half, 2 * half, 2 * half);
    this.#pen.strokeRect(x - half, y - half, 2 * half, 2 * half);
    this.#taken.push([x - half, y - half, x + half, y + half]);
  }

  /** On the first side that is free, if any is. @param {Site} site @param {boolean} isStrong */
  #label(site, isStrong) {
    const { x, y } = this.#site(site);
    const whole = site.name ?? site.id;
    const text = whole.length > 28 ? `${whole.slice(0, 27)}…` : whole;
    this.#font(isStrong);
    const { width } = this.#pen.measureText(text);
    const spot = [[x + 11, y - 7], [x - 11 - width, y - 7], [x - width / 2, y - 24], [x - width / 2, y + 10]]
      .map(([left, top]) => [left, top, left + width, top + 14])
      .find(([left, top, right, bottom]) => left > 0 && right < this.#size.x && top > 0 && bottom < this.#size.y
        && !this.#taken.some((box) => left < box[2] && right > box[0] && top < box[3] && bottom > box[1]));
    if (!spot) return;
    this.#taken.push(spot);
    this.#text(text, spot[0], spot[1] + 11, isStrong);
  }

  /** @param {boolean} isStrong */
  #font(isStrong) {
    this.#pen.font = `${isStrong ? "600 13px" : "11px"} -apple-system, "Segoe UI", Roboto, system-ui, sans-serif`;
  }

  /** @param {string} text @param {number} x @param {number} y @param {boolean} isStrong */
  #text(text, x, y, isStrong) {
    this.#font(isStrong);
    Object.assign(this.#pen, { strokeStyle: this.#inks.paper, lineWidth: 3.5, fillStyle: isStrong ? this.#inks.ink : this.#inks.muted });
    this.#pen.strokeText(text, x, y);
    this.#pen.fillText(text, x, y);
  }
}
