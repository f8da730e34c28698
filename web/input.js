// The user's input: the text box and options, the examples, saving, and undoing a replacement.

import { byId, make, say } from "./dom.js";
import { readOptions, setOptions, watchOptions } from "./options.js";
import { saveInput } from "./stored.js";

/** @import { Example, Fault, Input } from "./types.js" */

const box = byId("trees", HTMLTextAreaElement);
const menu = byId("example", HTMLSelectElement);
const undo = byId("undo");
/** @type {Example[]} */
let examples = [];
let saveTimer = 0;

/** @returns {Input} */
export function readInput() {
  return { trees: box.value, options: readOptions() };
}

/** @param {Input} input */
export function setInput(input) {
  if (box.value !== input.trees) box.value = input.trees;
  setOptions(input.options);
  showFault(null);
  showExample();
}

/** @param {string} trees */
export function exampleOf(trees) {
  return examples.find((example) => example.trees === trees);
}

/**
 * Offer to bring back what is about to be replaced, unless nothing of the user's is in it.
 * @param {Input} earlier
 * @param {string} message
 */
export function offerUndo(earlier, message) {
  if (!earlier.trees.trim() || exampleOf(earlier.trees)) return;
  byId("undo-message").textContent = message;
  undo.hidden = false;
  undo.onclick = () => {
    byId("undo-message").textContent = "";
    undo.hidden = true;
    setInput(earlier);
    box.dispatchEvent(new Event("input"));
    box.focus();
  };
}

/** Store the input. A link in the address no longer describes it, so that goes. */
export function keepInput() {
  clearTimeout(saveTimer);
  saveTimer = 0;
  byId("unsaved").hidden = saveInput(readInput());
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}

/** @param {Pick<Fault, "message" | "selection"> | null} fault */
export function showFault(fault) {
  say("input-error", fault?.message ?? null);
  box.ariaInvalid = fault?.selection ? "true" : null;
  if (!fault?.selection) return;
  // A browser scrolls to the caret when the box gains focus, but not to a selection.
  box.blur();
  box.setSelectionRange(fault.selection[0], fault.selection[0]);
  box.focus();
  box.setSelectionRange(...fault.selection);
}

function showExample() {
  const example = exampleOf(box.value);
  menu.value = example?.id ?? "";
  say("lesson", example?.lesson ?? null);
}

/**
 * @param {Example[]} all
 * @param {(example: Example) => void} chosen
 */
export function offerExamples(all, chosen) {
  examples = all;
  menu.append(...all.map(({ id, title }) => make("option", { value: id }, title)));
  menu.onchange = () => chosen(all[menu.selectedIndex - 1]);
}

/** @param {() => void} edited Called when the user changes the trees or an option. */
export function watchInput(edited) {
  const changed = () => {
    showFault(null);
    showExample();
    clearTimeout(saveTimer);
    saveTimer = setTimeout(keepInput, 300);
    edited();
  };
  box.addEventListener("input", changed);
  watchOptions(changed);
  addEventListener("pagehide", () => saveTimer && keepInput());
}
