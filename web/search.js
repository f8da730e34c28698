// Drives the search in short slices, so that it can stop and go on without losing anything.

import { current, setStatus, showAnswer, showSummary, withdraw } from "./answer.js";
import { breathe, byId, messageOf, parseSvg } from "./dom.js";
import { ask, InputFault, isReady } from "./engine.js";
import { readInput, showFault } from "./input.js";
import { checkOptions, DEFAULT_TIME, readOptions } from "./options.js";
import { askForRoot } from "./root.js";

const SLICE = 0.06; // seconds

/** Grows whenever work under way stops being wanted. */
let turn = 0;
let stopping = false;
/** The search that Python holds, if it is for the input on show. */
let search = 0;

/** @param {"idle" | "running" | "paused"} state */
function showControls(state) {
  const [stop, resume] = [byId("stop", HTMLButtonElement), byId("resume")];
  const hadFocus = document.activeElement === stop || document.activeElement === resume;
  stop.disabled = state !== "running";
  resume.hidden = state !== "paused";
  byId("searching").hidden = state !== "running" || !search;
  if (hadFocus) ({ idle: byId("solve"), running: stop, paused: resume })[state].focus();
}

/** Give up the search and its answer. */
export function abandon() {
  turn += 1;
  search = 0;
  withdraw();
  showControls("idle");
}

export async function solve() {
  if (!checkOptions()) return;
  abandon();
  showFault(null);
  const mine = turn;
  stopping = false;
  showControls("running");
  setStatus("busy", isReady ? "Reading the trees…" : "Waiting for Python to load…");
  try {
    const started = await ask("start", readInput());
    if (mine !== turn) return;
    search = started.search;
    await run(mine);
  } catch (error) {
    if (mine === turn) fail(error);
  }
}

export async function resume() {
  turn += 1;
  const mine = turn;
  stopping = false;
  await run(mine).catch((error) => mine === turn && fail(error));
}

export function stop() {
  stopping = true;
  if (search) {
    showControls("paused");
    showSummary("Stopped. ");
  } else {
    abandon();
    setStatus("stale", "Stopped before the search began.");
  }
}

/** @param {number} mine */
async function run(mine) {
  const limit = readOptions().time_limit ?? DEFAULT_TIME;
  const began = performance.now();
  let drawn = -1;
  let nextDrawing = 0;
  showControls("running");
  showSummary("Searching… ");
  for (;;) {
    const { finished, revision, elapsed } = await ask("advance", { search, seconds: SLICE });
    if (mine !== turn) return;
    const now = performance.now();
    const used = (now - began) / 1000;
    const last = finished || stopping || used >= limit;
    byId("search-bar", HTMLProgressElement).value = Math.min(1, used / (limit || 1));
    byId("search-time").textContent = `${elapsed.toFixed(0)} s searched`;
    if (revision !== drawn && (last || now > nextDrawing)) {
      const answer = await ask("answer", {
        search,
        distance: current?.front ? current.distance : 0,
      });
      await breathe();
      const network = answer.svg && parseSvg(answer.svg);
      await breathe();
      if (mine !== turn) return;
      showAnswer(answer, network);
      drawn = revision;
      nextDrawing = performance.now() + Math.max(500, 5 * (performance.now() - now));
    }
    showSummary(finished ? "" : last || stopping ? "Stopped. " : "Searching… ");
    if (last) return showControls(finished ? "idle" : "paused");
  }
}

/**
 * Python is gone, and its search with it. The network on show stays, to look at and to save.
 * @param {unknown} error
 */
export function showFailure(error) {
  turn += 1;
  search = 0;
  showControls("idle");
  setStatus("failed", messageOf(error));
  byId("retry").hidden = false;
}

/** @param {unknown} error */
export function fail(error) {
  if (!(error instanceof InputFault)) return showFailure(error);
  abandon();
  if (error.fault.taxa) {
    setStatus("stale", "These trees look unrooted. Choose a root to go on.");
    askForRoot(error.fault, solve);
  } else {
    setStatus("failed", error.message);
    showFault(error.fault);
  }
}
