// The options panel, read as and set from an `Options` object.

import { byId } from "./dom.js";
import { ask } from "./engine.js";
import { Picker } from "./picker.js";

/** @import { Options } from "./types.js" */

export const DEFAULT_TIME = 10;

/** @type {Record<string, string>} */
const HINTS = {
  "most-temporal": "As few arcs across time as possible, then as few reticulations.",
  temporal: "Only networks with no arc across time. There may be none.",
  fewest: "As few reticulations as possible, however many arcs cross time.",
  front: "The fewest reticulations for each number of arcs across time.",
};

const objective = byId("objective", HTMLSelectElement);
const method = byId("method", HTMLSelectElement);
const rooting = byId("rooting", HTMLSelectElement);
const distance = byId("max-distance", HTMLInputElement);
const time = byId("time-limit", HTMLInputElement);
const support = byId("min-support", HTMLInputElement);
const zero = byId("collapse-zero", HTMLInputElement);
const allTaxa = byId("all-taxa", HTMLInputElement);
const leaveOut = byId("leave-out", HTMLDetailsElement);
/** @type {Picker<string>} */
const outgroup = new Picker(byId("outgroup"), "Outgroup");
/** @type {Picker<number>} */
const excludedTrees = new Picker(byId("exclude-trees"), "Trees to leave out");
/** @type {Picker<string>} */
const excludedTaxa = new Picker(byId("exclude-taxa"), "Taxa to leave out");

/** @returns {Options} */
export function readOptions() {
  /** @param {HTMLInputElement} input */
  const number = (input) => (input.value && !input.disabled ? input.valueAsNumber : undefined);
  const options = {
    objective: objective.value !== "most-temporal" && objective.value,
    max_temporal_distance: number(distance),
    method: method.value !== "fast" && !method.disabled && method.value,
    time_limit: number(time) !== DEFAULT_TIME && number(time),
    outgroup: rooting.value === "outgroup" && [...outgroup.chosen],
    midpoint: rooting.value === "midpoint",
    rooted: rooting.value === "rooted",
    min_support: number(support),
    collapse_zero: zero.checked,
    all_taxa: allTaxa.checked,
    exclude_trees: [...excludedTrees.chosen],
    exclude_taxa: [...excludedTaxa.chosen],
  };
  /** @param {unknown} value */
  const isSet = (value) => (Array.isArray(value) ? value.length : value || value === 0);
  return Object.fromEntries(Object.entries(options).filter(([, value]) => isSet(value)));
}

/** @param {Options} options */
export function setOptions(options) {
  objective.value = options.objective ?? "most-temporal";
  method.value = options.method ?? "fast";
  rooting.value = options.midpoint ? "midpoint" : options.rooted ? "rooted" : "ask";
  if (options.outgroup?.length) rooting.value = "outgroup";
  distance.value = String(options.max_temporal_distance ?? "");
  time.value = String(options.time_limit ?? DEFAULT_TIME);
  support.value = String(options.min_support ?? "");
  zero.checked = Boolean(options.collapse_zero);
  allTaxa.checked = Boolean(options.all_taxa);
  outgroup.choose(options.outgroup ?? []);
  excludedTrees.choose(options.exclude_trees ?? []);
  excludedTaxa.choose(options.exclude_taxa ?? []);
  refresh();
}

/** Point at an option whose value cannot be used. Return whether all can. */
export function checkOptions() {
  const wrong = [distance, time, support].find((input) => !input.checkValidity());
  if (wrong) byId("options", HTMLDetailsElement).open = true;
  return wrong?.reportValidity() ?? true;
}

function refresh() {
  distance.disabled = ["temporal", "front"].includes(objective.value);
  method.disabled = objective.value === "front";
  byId("outgroup").hidden = rooting.value !== "outgroup";
  byId("objective-hint").textContent = HINTS[objective.value];
  const count = Object.keys(readOptions()).length;
  byId("options-summary").textContent = count ? `${count} set` : "";
  listChoices();
}

/** @type {string | null} */
let listedFor = null;

/** Fill the pickers from the trees, when one is in sight. */
async function listChoices() {
  const trees = byId("trees", HTMLTextAreaElement).value;
  const open = byId("options", HTMLDetailsElement).open;
  if (!open || !(leaveOut.open || rooting.value === "outgroup") || trees === listedFor) return;
  listedFor = trees;
  /** @type {{taxa: string[], names: (string | null)[]}} */
  const found = await ask("survey", { trees }).catch(() => ({ taxa: [], names: [] }));
  if (trees !== listedFor) return;
  if (!found.taxa.length) listedFor = null;
  for (const picker of [outgroup, excludedTaxa]) picker.offer(found.taxa.map((t) => [t, t]));
  excludedTrees.offer(found.names.map((name, at) => [at + 1, name ?? `Tree ${at + 1}`]));
}

/** @param {() => void} changed Called when the user changes an option. */
export function watchOptions(changed) {
  byId("options").addEventListener("input", () => {
    refresh();
    changed();
  });
  byId("reset-options").onclick = () => {
    setOptions({});
    changed();
  };
  byId("options").addEventListener("toggle", listChoices, true);
  byId("trees").addEventListener("change", listChoices);
}
