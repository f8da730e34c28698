// Pick it yourself. The page keeps only the picks so far: every rule is Python's.

import { actAsButton, button, byId, say } from "../dom.js";
import { askLesson, showBoard } from "./panel.js";

/** @import { Answer } from "../types.js" */
/** @typedef {[number, number][]} Pairs */

/** @param {Answer} answer */
export function startGame(answer) {
  /** @type {Pairs[]} */
  const history = [[]];
  const latest = () => history[history.length - 1];

  /** @param {{label: string, pairs: Pairs}[]} offers */
  function showOffers(offers) {
    const choices = offers.map(({ label, pairs }) =>
      button(label, () => play([...latest(), ...pairs])),
    );
    byId("offers").replaceChildren(...choices);
  }

  /**
   * @param {Pairs} pairs
   * @param {number | null} leaf
   */
  async function play(pairs, leaf = null) {
    const hadFocus = document.activeElement?.closest("#board, #offers");
    const state = await askLesson("play", answer, { pairs, leaf });
    if (!state) return;
    if (state.pairs.length > latest().length) history.push(state.pairs);
    byId("game-controls").hidden = false;
    byId("game-undo").ariaDisabled = String(history.length === 1);
    byId("game-hint").ariaDisabled = String(Boolean(state.svg));
    say("lesson-state", `Reticulations so far: ${state.paid}.`);
    showOffers(state.offers);
    const leaves = [...byId("board").querySelectorAll("text")];
    if (state.svg) showBoard([{ name: "Your network", svg: state.svg }]);
    for (const label of leaves) {
      label.closest("svg")?.setAttribute("role", "group");
      const number = Number(label.dataset.leaf);
      actAsButton(label, `Pick ${label.textContent}`, () => play(latest(), number));
    }
    const same = leaves.find((label) => label.dataset.leaf === String(leaf));
    if (hadFocus) (same ?? leaves[0] ?? byId("game-undo")).focus({ preventScroll: true });
  }

  byId("game-undo").onclick = () => {
    if (history.length > 1) history.pop();
    play(latest());
  };
  byId("game-restart").onclick = () => startGame(answer);
  byId("game-hint").onclick = async () => {
    if (byId("game-hint").ariaDisabled === "true") return;
    const hint = await askLesson("hint", answer, { pairs: latest() });
    if (hint) showOffers(hint.offers);
  };
  play([]);
}
