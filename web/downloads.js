// The Download menu.

import { current } from "./answer.js";
import { byId, make, messageOf, toast } from "./dom.js";
import { askAbout } from "./engine.js";

/** @import { Answer } from "./types.js" */

const MOST_SIDE = 16_000; // pixels; browsers refuse larger canvases
const MOST_AREA = 16e6;

/** @type {Record<string, string>} */
const NAMES = {
  svg: "network.svg",
  png: "network.png",
  enewick: "network.enwk",
  "two-parents": "network-two-parents.enwk",
  json: "result.json",
};

/**
 * @param {Answer} answer
 * @param {string} form
 */
async function content(answer, form) {
  if (form === "json") return new Blob([answer.saved], { type: "application/json" });
  const drawn = form === "svg" || form === "png";
  const { text } = await askAbout("export", answer, { form: drawn ? "svg" : form });
  const blob = new Blob([text], { type: drawn ? "image/svg+xml" : "application/octet-stream" });
  return form === "png" ? toPng(blob) : blob;
}

/** @param {Blob} svg */
async function toPng(svg) {
  const image = make("img", { src: URL.createObjectURL(svg) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const { width, height } = image;
  const scale = Math.min(
    3,
    MOST_SIDE / Math.max(width, height),
    (MOST_AREA / width / height) ** 0.5,
  );
  if (scale < 0.6) throw new Error("This network is too large for a readable PNG. Use the SVG.");
  const canvas = new OffscreenCanvas(Math.floor(width * scale), Math.floor(height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}

export function watchDownloads() {
  const [opener, menu] = [byId("download"), byId("formats")];
  /** @param {boolean} open */
  function showMenu(open) {
    if (!open && menu.contains(document.activeElement)) opener.focus();
    menu.hidden = !open;
    opener.ariaExpanded = String(open);
  }
  addEventListener("click", (event) => showMenu(event.target === opener && Boolean(menu.hidden)));
  addEventListener("keydown", (event) => event.key === "Escape" && showMenu(false));
  for (const choice of menu.querySelectorAll("button")) {
    const form = choice.dataset.format ?? "";
    choice.onclick = async () => {
      if (!current) return;
      try {
        const href = URL.createObjectURL(await content(current, form));
        make("a", { href, download: NAMES[form] }).click();
        setTimeout(() => URL.revokeObjectURL(href), 60_000);
      } catch (error) {
        toast(messageOf(error));
      }
    };
  }
}
