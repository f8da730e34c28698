// The network's window: pan, zoom, fit, find a taxon, and light up arcs.

import { byId } from "./dom.js";

const pane = byId("pane");
const find = byId("find", HTMLInputElement);
const READABLE = 0.5;

/** @type {SVGSVGElement | null} */
let svg = null;
let box = { x: 0, y: 0, width: 1, height: 1 };
/** The point at the centre, and pixels for each unit. */
let view = { x: 0, y: 0, scale: 1 };
/** The pane's, kept here because asking for it forces a layout. */
let size = { width: 0, height: 0 };
let moved = false;
let foundIndex = 0;

/**
 * @param {SVGSVGElement} drawing
 * @param {boolean} keepView Whether this is a better network for the same trees.
 */
export function showNetwork(drawing, keepView) {
  svg = drawing;
  const { x, y, width, height } = svg.viewBox.baseVal;
  box = { x, y, width, height };
  svg.setAttribute("role", "group");
  pane.replaceChildren(svg);
  if (!keepView) find.value = "";
  if (keepView && moved) look(view);
  else reset();
  markFound(false);
}

/**
 * Light up the arcs that pass a test and fade the others, or with null show all alike.
 * @param {((arc: number) => boolean) | null} isLit
 */
export function light(isLit) {
  svg?.classList.toggle("lighting", Boolean(isLit));
  for (const arc of svg?.querySelectorAll(isLit ? ".arc" : ".lit") ?? []) {
    arc.classList.toggle("lit", isLit?.(Number(arc.getAttribute("data-arc"))) ?? false);
  }
}

/** @param {typeof view} next */
function look(next) {
  view = next;
  const [width, height] = [size.width / view.scale, size.height / view.scale];
  if (!width || !height) return;
  svg?.setAttribute("viewBox", `${view.x - width / 2} ${view.y - height / 2} ${width} ${height}`);
}

/** @param {typeof view} next */
function move(next) {
  moved = true;
  pane.classList.add("moved");
  look(next);
}

function fitted() {
  const scale = Math.min(size.width / box.width, size.height / box.height, 1.9);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2, scale: scale || 1 };
}

/** Show it all, unless that makes a tall network unreadable: then start at its top. */
function reset() {
  moved = false;
  pane.classList.remove("moved");
  const whole = fitted();
  const scale = Math.min(size.width / box.width, 0.9);
  const tall = whole.scale < READABLE && scale > 1.5 * whole.scale && box.height > 1500;
  look(tall ? { ...whole, y: box.y + size.height / scale / 2, scale } : whole);
}

/**
 * @param {number} factor
 * @param {number} dx From the centre, in pixels, to the point that stays put.
 * @param {number} dy
 */
function zoom(factor, dx = 0, dy = 0) {
  const scale = Math.min(8, Math.max(fitted().scale / 2, view.scale * factor));
  const shift = 1 / view.scale - 1 / scale;
  move({ x: view.x + dx * shift, y: view.y + dy * shift, scale });
}

/**
 * @param {number} dx In pixels.
 * @param {number} dy
 */
function pan(dx, dy) {
  move({ ...view, x: view.x - dx / view.scale, y: view.y - dy / view.scale });
}

/** @param {boolean} go Whether to bring the current match to the centre. */
function markFound(go) {
  const plain = (/** @type {string} */ name) => name.toLowerCase().replaceAll("_", " ");
  const wanted = plain(find.value.trim());
  const matches = [...(svg?.querySelectorAll(wanted ? "text.leaf" : ".found") ?? [])].filter(
    (leaf) =>
      leaf.classList.toggle("found", Boolean(wanted) && plain(leaf.textContent).includes(wanted)),
  );
  const current = matches[foundIndex % matches.length];
  const count = current ? `${(foundIndex % matches.length) + 1} of ${matches.length}` : "No match";
  byId("found").textContent = wanted ? count : "";
  if (go && current instanceof SVGTextElement) {
    const { x, y } = current.getBBox();
    const scale = Math.max(view.scale, 1);
    if (scale > fitted().scale) move({ x: x - size.width / scale / 8, y, scale });
  }
}

/** @type {Map<number, PointerEvent>} */
const pointers = new Map();

pane.onpointerdown = (event) => void pointers.set(event.pointerId, event);
for (const kind of /** @type {const} */ (["pointerup", "pointercancel"])) {
  addEventListener(kind, (event) => pointers.delete(event.pointerId));
}
pane.onpointermove = (event) => {
  const before = pointers.get(event.pointerId);
  if (!before) return;
  const [dx, dy] = [event.clientX - before.clientX, event.clientY - before.clientY];
  if (!pane.hasPointerCapture(event.pointerId) && Math.hypot(dx, dy) < 4) return; // still a click
  pane.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, event);
  const other = [...pointers.values()].find((pointer) => pointer !== event);
  if (other) {
    const gap = (/** @type {PointerEvent} */ { clientX, clientY }) =>
      Math.hypot(clientX - other.clientX, clientY - other.clientY) || 1;
    zoom(gap(event) / gap(before));
  }
  pan(dx / pointers.size, dy / pointers.size);
};

pane.addEventListener("wheel", (event) => {
  event.preventDefault();
  const { x, y, width, height } = pane.getBoundingClientRect();
  const turn = event.deltaY * (event.deltaMode ? 0.05 : event.ctrlKey ? 0.01 : 0.002);
  zoom(Math.exp(-turn), event.clientX - x - width / 2, event.clientY - y - height / 2);
});

/** @type {Record<string, () => void>} */
const KEYS = {
  ArrowLeft: () => pan(60, 0),
  ArrowRight: () => pan(-60, 0),
  ArrowUp: () => pan(0, 60),
  ArrowDown: () => pan(0, -60),
  "+": () => zoom(1.3),
  "=": () => zoom(1.3),
  "-": () => zoom(1 / 1.3),
  0: () => {
    reset();
    look(fitted());
  },
};

pane.onkeydown = (event) => {
  if (!(event.key in KEYS) || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  KEYS[event.key]();
};
byId("zoom-in").onclick = KEYS["+"];
byId("zoom-out").onclick = KEYS["-"];
byId("fit").onclick = KEYS[0];
find.oninput = () => {
  foundIndex = 0;
  markFound(true);
};
find.onkeydown = (event) => {
  if (event.key !== "Enter") return;
  foundIndex += 1;
  markFound(true);
};
new ResizeObserver(([{ contentRect }]) => {
  size = contentRect;
  if (moved) look(view);
  else reset();
}).observe(pane);
