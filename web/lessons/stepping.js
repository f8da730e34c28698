// The two lessons that go step by step: the sequence of picks, and the paper's search.

import { button, byId, make, say } from "../dom.js";
import { light } from "../viewer.js";
import { askLesson, showStepper } from "./panel.js";

/** @import { Answer } from "../types.js" */

/**
 * @param {Answer} answer
 * @param {number} index
 */
export async function showSequence(answer, index = 0) {
  const step = await askLesson("step", answer, { index });
  if (!step) return;
  showStepper(index, step.count, (next) => showSequence(answer, next));
  say("lesson-state", `Reticulations so far: ${step.paid}. Cherries are drawn bold.`);
  light(step.arcs.length ? (arc) => step.arcs.includes(arc) : null);
}

/**
 * @param {Answer} answer
 * @param {number} index
 */
export async function showProof(answer, index = 0) {
  const step = await askLesson("proof", answer, { index });
  if (!step) return;
  showStepper(index, step.count, (next) => showProof(answer, next));
  say("lesson-state", step.state);
  /** @type {{depth: number, title: string, kind: "solved" | "branch" | "dead"}[]} */
  const calls = step.outline;
  const rows = calls.map(({ depth, title, kind }, number) => {
    const ending = { solved: ": solved", dead: ": dead end", branch: "" }[kind];
    const call = button(title + (number <= index ? ending : ""), () => showProof(answer, number));
    call.className = `plain ${number <= index ? kind : "later"}`;
    call.ariaCurrent = number === index ? "step" : null;
    call.style.marginLeft = `${depth * 1.1}rem`;
    return make("li", {}, call);
  });
  const outline = byId("outline");
  const hadFocus = outline.contains(document.activeElement);
  outline.hidden = false;
  outline.replaceChildren(...rows);
  outline.scrollTop = rows[index].offsetTop - outline.clientHeight / 2;
  if (hadFocus) rows[index].querySelector("button")?.focus();
}
