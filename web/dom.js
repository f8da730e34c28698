// Small helpers for the document. A user's text only ever becomes a text node.

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [kind]
 * @returns {T}
 */
export function byId(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof (kind ?? HTMLElement))) throw new Error(`The page lacks #${id}.`);
  return /** @type {T} */ (found);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children);
  return element;
}

/**
 * @param {string} label
 * @param {() => unknown} action
 */
export function button(label, action) {
  return make("button", { type: "button", onclick: action }, label);
}

/**
 * Let a part of a drawing work as a button, by pointer and by keyboard.
 * @param {Element} element
 * @param {string} label
 * @param {() => unknown} action
 */
export function actAsButton(element, label, action) {
  element.setAttribute("role", "button");
  element.setAttribute("tabindex", "0");
  element.setAttribute("aria-label", label);
  element.addEventListener("click", action);
  element.addEventListener("keydown", (event) => {
    if (event instanceof KeyboardEvent && ["Enter", " "].includes(event.key)) {
      event.preventDefault();
      action();
    }
  });
}

/** @param {string} text A drawing from Python. */
export function parseSvg(text) {
  const root = new DOMParser().parseFromString(text, "image/svg+xml").firstElementChild;
  if (!(root instanceof SVGSVGElement)) throw new Error("The drawing could not be read.");
  return document.adoptNode(root);
}

/**
 * Let the browser draw a frame and take input. Large drawings are shown in steps between these.
 * @returns {Promise<void>}
 */
export function breathe() {
  return new Promise((resolve) => setTimeout(resolve, 20));
}

/**
 * Show a text, or hide its holder when there is none.
 * @param {string} id
 * @param {string | null} text
 * @param {string} holder
 */
export function say(id, text, holder = id) {
  if (byId(id).textContent !== (text ?? "")) byId(id).textContent = text;
  byId(holder).hidden = !text;
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

let toastTimer = 0;

/** @param {string} message */
export function toast(message) {
  byId("toast").textContent = message;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => byId("toast").replaceChildren(), 2500 + 50 * message.length);
}
