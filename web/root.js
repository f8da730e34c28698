// The choice of a root, offered in place of the network when the trees look unrooted.

import { byId } from "./dom.js";
import { keepInput } from "./input.js";
import { readOptions, setOptions } from "./options.js";
import { Picker } from "./picker.js";

/** @import { Fault, Options } from "./types.js" */

const form = byId("root-choice");
const submit = byId("root-outgroup", HTMLButtonElement);
/** @type {Picker<string>} */
const picker = new Picker(byId("root-picker"), "Outgroup: taxa that lie outside all the others");

form.addEventListener("input", () => {
  submit.disabled = !picker.chosen.size;
});

/**
 * @param {Fault} fault
 * @param {() => void} chosen
 */
export function askForRoot(fault, chosen) {
  /** @param {Options} choice */
  function choose(choice) {
    setOptions({ ...readOptions(), ...choice });
    keepInput();
    byId("solve").focus();
    chosen();
  }
  for (const id of ["figure", "side", "placeholder"]) byId(id).hidden = true;
  form.hidden = false;
  // The message ends with the command line's flags, which the buttons here stand for.
  byId("root-reason").textContent = fault.message.replace(/, so choose one: --.*$/s, ".");
  picker.offer((fault.taxa ?? []).map((taxon) => [taxon, taxon]));
  picker.choose([]);
  submit.disabled = true;
  form.onsubmit = (event) => {
    event.preventDefault();
    choose({ outgroup: [...picker.chosen] });
  };
  byId("root-midpoint").onclick = () => choose({ midpoint: true });
  byId("root-written").onclick = () => choose({ rooted: true });
  picker.filter.focus();
}
