// The Lessons tab, and the choice among its three lessons.

import { byId } from "../dom.js";
import { light } from "../viewer.js";
import { startGame } from "./game.js";
import { forgetRequests } from "./panel.js";
import { showProof, showSequence } from "./stepping.js";

/** @import { Answer } from "../types.js" */

/** @type {Record<string, (answer: Answer) => void>} */
const LESSONS = { sequence: showSequence, game: startGame, proof: showProof };
let chosen = "sequence";

/** @param {Answer} answer */
export function openLessons(answer) {
  closeLessons();
  for (const choice of byId("lesson-choice").querySelectorAll("button")) {
    choice.ariaPressed = String(choice.value === chosen);
    choice.onclick = () => {
      chosen = choice.value;
      openLessons(answer);
    };
  }
  LESSONS[chosen](answer);
}

export function closeLessons() {
  forgetRequests();
  light(null);
  for (const id of ["stepper", "game-controls", "outline", "lesson-state"]) byId(id).hidden = true;
  for (const id of ["board", "offers", "lesson-text"]) byId(id).replaceChildren();
}
