import { responsive, svg } from "../dom.js";
import { amount, roundStep, ticks } from "../format.js";

/** With a margin, and never empty. @param {number[]} values */
function paddedRange(values) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = 0.12 * (high - low) || 0.01 * Math.abs(high) || 1;
  return [low - margin, high + margin];
}

/**
 * Points joined in their order.
 * @param {(Point & { title: string, isBest: boolean })[]} points
 * @param {{ x: string, y: string, isCount?: boolean }} axes Their labels, and whether x is a whole number.
 */
export const lineChart = (points, axes) => responsive((width) => {
  const [[least, most], [bottom, top]] = [paddedRange(points.map((p) => p.x)), paddedRange(points.map((p) => p.y))];
  const levels = ticks(bottom, top, roundStep((top - bottom) / 3));
  const [height, above, below] = [250, 24, 42];
  const left = 14 + 7 * Math.max(...levels.map((level) => amount(level).length));
  const x = (/** @type {number} */ value) => left + ((width - left - 10) * (value - least)) / (most - least);
  const y = (/** @type {number} */ value) => above + ((height - above - below) * (top - value)) / (top - bottom);
  const step = Math.max(axes.isCount ? 1 : 0, roundStep((most - least) / (axes.isCount ? 6 : 3)));
  return svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `${axes.y} against ${axes.x}` },
    svg("text", { x: 0, y: 12 }, axes.y),
    ...levels.flatMap((level) => [
      svg("line", { x1: left, x2: width, y1: y(level), y2: y(level), class: "grid" }),
      svg("text", { x: left - 8, y: y(level) + 4, "text-anchor": "end" }, amount(level))]),
    ...ticks(least, most, step).map((at) =>
      svg("text", { x: x(at), y: height - 24, "text-anchor": "middle" }, amount(at))),
    svg("text", { x: (left + width) / 2, y: height - 5, "text-anchor": "middle" }, axes.x),
    svg("polyline", { points: points.map((p) => `${x(p.x)},${y(p.y)}`).join(" "), class: "curve",
      stroke: "var(--accent)" }),
    ...points.map((p) => svg("circle",
      { cx: x(p.x), cy: y(p.y), r: p.isBest ? 7 : 4.5, fill: p.isBest ? "var(--good)" : "var(--accent)" },
      svg("title", {}, p.title))));
});
