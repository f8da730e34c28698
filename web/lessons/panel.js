// What the lessons share: asking Python, and showing its sentence and its trees.

import { byId, make, messageOf, parseSvg, say } from "../dom.js";
import { askAbout, isReady } from "../engine.js";

/** @import { Answer, Drawing } from "../types.js" */

let turn = 0;

/** Ignore every reply still to come. */
export function forgetRequests() {
  turn += 1;
}

/**
 * Show the reply's text and trees, and return it. A failed or outdated request gives null.
 * @param {string} name
 * @param {Answer} answer
 * @param {object} payload
 */
export async function askLesson(name, answer, payload) {
  forgetRequests();
  const mine = turn;
  if (!isReady) say("lesson-text", "Waiting for Python to load…");
  try {
    const reply = await askAbout(name, answer, payload);
    if (mine !== turn) return null;
    say("lesson-text", reply.text);
    if (reply.trees) showBoard(reply.trees);
    return reply;
  } catch (error) {
    if (mine === turn) say("lesson-text", messageOf(error));
    return null;
  }
}

/** @param {Drawing[]} drawings */
export function showBoard(drawings) {
  const figures = drawings.map(({ name, svg }) =>
    make("figure", {}, make("figcaption", {}, name), parseSvg(svg)),
  );
  byId("board").replaceChildren(...figures);
}

/**
 * Set up Back and Next around one step. They stay focusable at the ends.
 * @param {number} index
 * @param {number} count
 * @param {(index: number) => void} go
 */
export function showStepper(index, count, go) {
  byId("stepper").hidden = false;
  byId("step-count").textContent = `Step ${index + 1} of ${count}`;
  for (const [id, next] of Object.entries({ "step-back": index - 1, "step-next": index + 1 })) {
    const possible = next >= 0 && next < count;
    byId(id).ariaDisabled = String(!possible);
    byId(id).onclick = () => possible && go(next);
  }
}
