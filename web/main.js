// Starts the page, and connects its parts.

import { setStatus, showAnswer, showSummary } from "./answer.js";
import { byId, messageOf, toast } from "./dom.js";
import { watchDownloads } from "./downloads.js";
import { failures, InputFault, start } from "./engine.js";
import { openFiles, watchFiles } from "./files.js";
import {
  exampleOf,
  keepInput,
  offerExamples,
  offerUndo,
  readInput,
  setInput,
  showFault,
  watchInput,
} from "./input.js";
import { readOptions, setOptions } from "./options.js";
import { abandon, fail, resume, showFailure, solve, stop } from "./search.js";
import { fromFragment, loadInput, toFragment } from "./stored.js";

/** @import { Answer, Example, Input } from "./types.js" */

/** The build writes the examples into the page, with the first one solved. */
const { examples, answer: firstAnswer } = /** @type {{examples: Example[], answer: Answer}} */ (
  JSON.parse(byId("examples").textContent)
);

/** @param {Answer} answer */
function showFinished(answer) {
  abandon();
  showAnswer(answer);
  showSummary("");
}

function markStale() {
  abandon();
  setStatus("stale", "Press Solve to find the network.");
}

/** @param {Input} input */
function showInput(input) {
  setInput(input);
  const example = exampleOf(input.trees);
  if (example === examples[0] && !Object.keys(input.options).length) showFinished(firstAnswer);
  else if (example) solve();
  else markStale();
}

/** @param {File[]} files */
async function open(files) {
  try {
    const opened = await openFiles(files);
    const earlier = readInput();
    // Names and numbers that were chosen belong to the earlier trees.
    const { outgroup, exclude_trees, exclude_taxa, rooted, midpoint, ...general } = earlier.options;
    offerUndo(earlier, "The file replaced your trees.");
    setInput({ trees: opened.trees, options: opened.options ?? general });
    keepInput();
    if (opened.notes.length) toast(opened.notes.join(" "));
    if (opened.answer) showFinished(opened.answer);
    else await solve();
  } catch (error) {
    if (error instanceof InputFault) showFault({ message: error.message, selection: null });
    else fail(error);
  }
}

async function openLink() {
  if (!location.hash) return;
  try {
    const input = await fromFragment(location.hash);
    if (readInput().trees !== input.trees) offerUndo(readInput(), "The link replaced your trees.");
    setInput(input);
    solve();
  } catch (error) {
    abandon();
    setStatus("failed", messageOf(error));
    showFault({ message: messageOf(error), selection: null });
  }
}

async function copyLink() {
  const fragment = await toFragment(readInput());
  if (fragment.length > 1e6) return toast("These trees are too large for a link. Send the file.");
  keepInput();
  history.replaceState(null, "", fragment);
  const long = fragment.length > 8000 ? " It is long, and some mail programs may cut it." : "";
  try {
    await navigator.clipboard.writeText(location.href);
    toast(`Link copied. It holds the trees and the options.${long}`);
  } catch {
    toast(`The link is in the address bar: copy it from there.${long}`);
  }
}

offerExamples(examples, (example) => {
  offerUndo(readInput(), "The example replaced your trees.");
  showInput(example);
  keepInput();
});
watchInput(markStale);
watchFiles(open);
watchDownloads();
byId("solve").onclick = solve;
byId("retry").onclick = solve;
byId("stop").onclick = stop;
byId("resume").onclick = resume;
byId("copy-link").onclick = copyLink;
byId("open-glossary").onclick = () => byId("glossary", HTMLDialogElement).showModal();
byId("show-front").onclick = () => {
  setOptions({ ...readOptions(), objective: "front" });
  keepInput();
  solve();
};
addEventListener("hashchange", openLink);
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  solve();
});

// Whatever was typed before this script ran comes first.
const typed = readInput();
if (typed.trees) showInput(typed);
else showInput(loadInput() ?? examples[0]);
performance.mark("page-ready");
openLink();
failures.addEventListener("error", (event) => showFailure(/** @type {ErrorEvent} */ (event).error));
start();
