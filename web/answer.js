// The answer's side of the page: the status line, the drawing, and what stands beside it.

import { showChart } from "./chart.js";
import { byId, make, messageOf, parseSvg, say, toast } from "./dom.js";
import { askAbout } from "./engine.js";
import { closeLessons, openLessons } from "./lessons/index.js";
import { clearTrace, showTrace } from "./trace.js";
import { showNetwork } from "./viewer.js";

/** @import { Answer } from "./types.js" */

/**
 * The answer to the input as it now stands, if there is one.
 * @type {Answer | null}
 */
export let current = null;
let statusPrefix = "";

/**
 * @param {"empty" | "stale" | "busy" | "done" | "failed"} state
 * @param {string} text
 */
export function setStatus(state, text) {
  byId("answer").dataset.state = state;
  say("status", text);
  byId("status").classList.toggle("long", text.length > 60);
}

/** @param {string} prefix What the search is doing, to stand before the summary. */
export function showSummary(prefix) {
  statusPrefix = prefix;
  setStatus("done", current ? prefix + current.summary : prefix.trim());
}

/** The input has changed: fade the drawing, and drop what was said about it. */
export function withdraw() {
  current = null;
  for (const id of ["figure", "side"]) byId(id).inert = true;
  for (const id of ["meaning", "obstruction", "notes", "root-choice", "retry"]) {
    byId(id).hidden = true;
  }
  byId("download", HTMLButtonElement).disabled = true;
}

/**
 * @param {Answer} answer
 * @param {SVGSVGElement | null} network Its drawing, if that is already parsed.
 */
export function showAnswer(answer, network = answer.svg ? parseSvg(answer.svg) : null) {
  const before = current;
  current = answer;
  say("meaning-text", answer.meaning, "meaning");
  say("obstruction-text", answer.obstruction, "obstruction");
  byId("show-front").hidden = Boolean(answer.front) || !answer.reticulations;
  byId("note-list").replaceChildren(...answer.notes.map((note) => make("li", {}, note)));
  byId("notes").hidden = !answer.notes.length;
  byId("download", HTMLButtonElement).disabled = false;
  Object.assign(byId("figure"), { hidden: !answer.svg, inert: false });
  Object.assign(byId("side"), { hidden: false, inert: false });
  byId("placeholder").hidden = Boolean(answer.svg);
  byId("placeholder").textContent = "There is no network to draw.";
  byId("front").hidden = !answer.front;
  if (answer.front) showChart(answer.front, answer.distance, choosePoint);
  if (before && before.svg === answer.svg) return;
  showTrace(answer, network);
  if (network) showNetwork(network, Boolean(before));
  if (!byId("lessons").hidden) openLessons(answer);
}

/** @param {number} distance */
async function choosePoint(distance) {
  if (!current) return;
  try {
    const answer = await askAbout("point", current, { distance });
    if (!current) return;
    showAnswer(answer);
    showSummary(statusPrefix);
  } catch (error) {
    toast(messageOf(error));
  }
}

/** @param {boolean} lessons */
function showTab(lessons) {
  if (byId("lessons").hidden !== lessons) return;
  byId("show-lessons").ariaPressed = String(lessons);
  byId("show-trees").ariaPressed = String(!lessons);
  byId("lessons").hidden = !lessons;
  byId("trace").hidden = lessons;
  clearTrace();
  if (lessons && current) openLessons(current);
  else closeLessons();
}

byId("show-trees").onclick = () => showTab(false);
byId("show-lessons").onclick = () => showTab(true);
