// The input trees beside the network: a tree lights up its embedding, a hybrid names its parents.

import { actAsButton, breathe, button, byId, make, messageOf, parseSvg, toast } from "./dom.js";
import { askAbout } from "./engine.js";
import { light } from "./viewer.js";

/** @import { Answer, Drawing, Hybrid, TreePage } from "./types.js" */

const list = byId("tree-list");
const card = byId("hybrid");

/** @type {Answer | null} */
let shown = null;

/**
 * @param {Answer} answer
 * @param {SVGSVGElement | null} network
 */
export function showTrace(answer, network) {
  shown = answer;
  clearTrace();
  for (const ring of network?.querySelectorAll(".hybrid") ?? []) {
    const hybrid = answer.hybrids[ring.getAttribute("data-node") ?? ""];
    actAsButton(ring, hybrid.title, () => chooseHybrid(ring, hybrid));
  }
  const hybrids = answer.reticulations ? ", or a hybrid to see its parents" : "";
  byId("trace-hint").textContent = network ? `Choose a tree to trace it${hybrids}.` : "";
  showPage(answer, answer.trees);
}

export function clearTrace() {
  light(null);
  card.replaceChildren();
  document.querySelector(".hybrid.chosen")?.classList.remove("chosen");
  for (const tree of list.querySelectorAll("button")) tree.ariaPressed = "false";
}

/**
 * @param {Element} ring
 * @param {Hybrid} hybrid
 */
function chooseHybrid(ring, hybrid) {
  const again = ring.classList.contains("chosen");
  byId("show-trees").click();
  clearTrace();
  if (again) return;
  ring.classList.add("chosen");
  light((arc) => hybrid.parents.some((parent) => parent.arc === arc));
  const close = Object.assign(button("Close", clearTrace), { className: "plain" });
  const parents = hybrid.parents.map(({ trees, source }) =>
    make("li", {}, make("strong", {}, trees), ` ${source}.`),
  );
  card.append(make("header", {}, make("h2", {}, hybrid.title), close), make("ul", {}, ...parents));
  card.scrollIntoView({ block: "nearest" });
}

/**
 * @param {Answer} answer
 * @param {TreePage} page
 */
function showPage(answer, { start, size, total, items }) {
  const cards = items.map(({ name, unused }) => {
    const tree = button("", () => {
      const again = tree.ariaPressed === "true";
      clearTrace();
      if (again) return;
      tree.ariaPressed = "true";
      const idle = new Set(unused);
      light((arc) => !idle.has(arc));
    });
    Object.assign(tree, { className: "tree-card", ariaPressed: "false" });
    tree.append(make("span", { className: "tree-name" }, name));
    return tree;
  });
  list.replaceChildren(...cards.map((tree) => make("li", {}, tree)));
  addDrawings(cards, items);
  byId("pager").hidden = total <= size;
  byId("pager-range").textContent = `${start + 1}–${start + items.length} of ${total}`;
  const turns = { "earlier-trees": start - size, "later-trees": start + size };
  for (const [id, next] of Object.entries(turns)) {
    const turn = byId(id, HTMLButtonElement);
    turn.disabled = next < 0 || next >= total;
    turn.onclick = async () => {
      try {
        const page = await askAbout("trees", answer, { start: next });
        if (shown !== answer) return;
        clearTrace();
        showPage(answer, page);
      } catch (error) {
        toast(messageOf(error));
      }
    };
  }
}

/**
 * @param {HTMLElement[]} cards
 * @param {Drawing[]} drawings
 */
async function addDrawings(cards, drawings) {
  for (const [index, { svg }] of drawings.entries()) {
    if (svg.length > 5000) await breathe();
    if (!cards[index].isConnected) return;
    cards[index].appendChild(parseSvg(svg)).setAttribute("aria-hidden", "true");
  }
}
