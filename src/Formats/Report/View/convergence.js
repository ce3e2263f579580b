import { card, html, responsive, svg, swatch } from "./dom.js";
import { amount, money, roundStep, ticks } from "./format.js";

/** @type {{ key: "objective" | "lowerBound", name: string, colour: string }[]} */
const curves = [{ key: "objective", name: "Best plan", colour: "var(--accent)" }, { key: "lowerBound", name: "Proved lower bound", colour: "var(--good)" }];

/**
 * The first plans and bounds are far off and would flatten the rest, so the range is that of the later ones.
 * @param {Milestone[]} history
 */
function costRange(history) {
  const last = history[history.length - 1];
  const [high, low] = [last.objective ?? last.lowerBound ?? 0, last.lowerBound ?? last.objective ?? 0];
  const reach = Math.max(1.5 * (high - low), 0.05 * Math.abs(high), 1e-6);
  const values = history.flatMap((point) => curves.map((curve) => point[curve.key] ?? high));
  const [top, bottom] = [Math.min(Math.max(...values), high + reach), Math.max(Math.min(...values), low - reach)];
  const margin = 0.08 * (top - bottom || reach);
  return [bottom - margin, top + margin];
}

/** @param {Milestone[]} history @param {number} seconds @param {number} width */
function drawConvergence(history, seconds, width) {
  const [bottom, top] = costRange(history);
  const costs = ticks(bottom, top, roundStep((top - bottom) / 3));
  const [height, left, below] = [220, 14 + 7 * Math.max(...costs.map((cost) => amount(cost).length)), 24];
  const x = (/** @type {number} */ time) => left + ((width - left - 14) * time) / seconds;
  const y = (/** @type {number} */ cost) => ((height - below) * (top - cost)) / (top - bottom);
  const paths = curves.map(({ key, colour }) => {
    const steps = history.filter((point) => point[key] !== null).map((point, i) => {
      const level = Math.max(-5, Math.min(height, y(point[key] ?? 0)));
      return i === 0 ? `M${x(point.seconds)} ${level}` : `H${x(point.seconds)}V${level}`;
    });
    return steps.length > 0 && svg("path", { d: `${steps.join("")}H${x(seconds)}`, class: "curve", stroke: colour });
  });
  return svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": "Best cost and lower bound over time" },
    ...costs.flatMap((cost) => [
      svg("line", { x1: left, x2: x(seconds), y1: y(cost), y2: y(cost), class: "grid" }),
      svg("text", { x: left - 8, y: Math.max(10, y(cost) + 4), "text-anchor": "end" }, amount(cost))]),
    ...ticks(0, seconds, roundStep(seconds / 3)).map((time) => svg("text", { x: x(time), y: height - 5, "text-anchor": "middle" }, `${amount(time)} s`)),
    svg("svg", { width, height: height - below }, ...paths));
}

/** Null unless a plan was found here. @param {Plan["statistics"]} statistics */
export function convergenceCard({ history, seconds }) {
  return history.every((point) => point.objective === null) ? null : card("Best cost and bound over time",
    responsive((width) => drawConvergence(history, Math.max(seconds, history[history.length - 1].seconds, 0.1), width)),
    html("p", { class: "legend" }, ...curves.map(({ key, name, colour }) => {
      const last = history[history.length - 1][key];
      return last !== null && swatch(colour, `${name}: ${money(last)}`);
    })));
}
