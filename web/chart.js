// The trade-off between temporal distance and reticulations, as a small chart of buttons.

import { actAsButton, byId } from "./dom.js";

/** @import { Front } from "./types.js" */

const [LEFT, RIGHT, TOP, BOTTOM] = [52, 244, 14, 104];

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * Spread whole numbers over a stretch of the chart, with at most six ticks.
 * @param {number[]} values
 * @param {number} from
 * @param {number} to
 */
function axis(values, from, to) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const step = Math.ceil((high - low + 1) / 6);
  const length = Math.floor((high - low) / step) + 1;
  return {
    ticks: Array.from({ length }, (_, index) => low + index * step),
    at: (/** @type {number} */ value) =>
      from + (to - from) * (high === low ? 0.5 : (value - low) / (high - low)),
  };
}

/**
 * @param {Front} front
 * @param {number | null} shown The distance of the network on show.
 * @param {(distance: number) => void} choose
 */
export function showChart({ points, complete }, shown, choose) {
  const across = axis(
    points.map((point) => point.distance),
    LEFT,
    RIGHT,
  );
  const up = axis(
    points.map((point) => point.reticulations),
    BOTTOM,
    TOP,
  );
  const middle = { "text-anchor": "middle" };
  const corners = points.map((p) => `H${across.at(p.distance)}V${up.at(p.reticulations)}`);
  const first = `M${across.at(points[0].distance)} ${up.at(points[0].reticulations)}`;
  const chart = shape(
    "svg",
    { class: "chart", viewBox: "0 0 260 146", role: "group", "aria-label": "The trade-off" },
    ...up.ticks.flatMap((tick) => [
      shape("path", { class: "chart-grid", d: `M${LEFT - 12} ${up.at(tick)}H${RIGHT + 12}` }),
      shape("text", { x: LEFT - 16, y: up.at(tick) + 4, "text-anchor": "end" }, String(tick)),
    ]),
    ...across.ticks.map((tick) =>
      shape("text", { x: across.at(tick), y: 126, ...middle }, `${tick}`),
    ),
    shape("text", { x: (LEFT + RIGHT) / 2, y: 142, ...middle }, "Temporal distance"),
    shape("text", { transform: "translate(10 60) rotate(-90)", ...middle }, "Reticulations"),
    shape("path", { class: "chart-line", d: first + corners.join("") }),
  );
  const hadFocus = byId("chart").contains(document.activeElement);
  byId("chart").replaceChildren(chart);
  for (const { distance, reticulations, proven } of points) {
    const centre = { cx: across.at(distance), cy: up.at(reticulations) };
    const point = shape(
      "g",
      { class: "chart-point", "aria-pressed": String(distance === shown) },
      shape("circle", { class: "chart-ring", r: 10, ...centre }),
      shape("circle", { class: proven ? "chart-dot proven" : "chart-dot", r: 4.5, ...centre }),
    );
    const count = `${reticulations} reticulation${reticulations === 1 ? "" : "s"}`;
    const label = `${count} at distance ${distance}, ${proven ? "proven" : "not proven"}`;
    actAsButton(point, label, () => choose(distance));
    chart.append(point);
    if (hadFocus && distance === shown) point.focus();
  }
  const whole =
    points.length > 1 ? "Choose a point. All are proven." : "One network is best on both.";
  byId("chart-key").textContent = complete ? whole : "Not complete. Only filled points are proven.";
}
