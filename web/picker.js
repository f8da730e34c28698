// A list of check boxes with a filter, for choosing among taxa or trees.

import { make } from "./dom.js";

const MOST_SHOWN = 200;

/** @template {string | number} Value */
export class Picker {
  /** @type {Set<Value>} */
  chosen = new Set();
  /** @type {Map<Value, string>} */
  labels = new Map();
  list = make("div", { className: "picker-list" });

  /**
   * @param {HTMLElement} holder
   * @param {string} title
   */
  constructor(holder, title) {
    this.filter = make("input", {
      type: "search",
      placeholder: "Filter",
      ariaLabel: `Filter: ${title}`,
    });
    for (const kind of ["input", "change"]) {
      this.filter.addEventListener(kind, (event) => {
        event.stopPropagation();
        if (kind === "input") this.render();
      });
    }
    const legend = make("legend", {}, title);
    holder.append(make("fieldset", { className: "picker" }, legend, this.filter, this.list));
  }

  /** @param {[Value, string][]} choices Each with its label. */
  offer(choices) {
    this.labels = new Map(choices);
    this.render();
  }

  /** @param {Value[]} values */
  choose(values) {
    this.chosen = new Set(values);
    this.render();
  }

  render() {
    const wanted = this.filter.value.toLowerCase();
    // What is chosen stays listed even when the trees no longer have it, so it can be unchosen.
    const values = [...new Set([...this.chosen, ...this.labels.keys()])].filter((value) =>
      this.label(value).toLowerCase().includes(wanted),
    );
    this.list.replaceChildren(...values.slice(0, MOST_SHOWN).map((value) => this.row(value)));
    const more = values.length - MOST_SHOWN;
    if (more > 0 || !values.length) {
      const hint = more > 0 ? `${more} more: type to narrow the list.` : "Nothing to choose.";
      this.list.append(make("p", { className: "hint" }, hint));
    }
  }

  /** @param {Value} value */
  label(value) {
    return this.labels.get(value) ?? String(value);
  }

  /** @param {Value} value */
  row(value) {
    const box = make("input", { type: "checkbox", checked: this.chosen.has(value) });
    box.oninput = () => (box.checked ? this.chosen.add(value) : this.chosen.delete(value));
    return make("label", { className: "check" }, box, this.label(value));
  }
}
