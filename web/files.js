// Files that the user opens or drops. Python decodes them, as it does for the command line.

import { byId } from "./dom.js";
import { ask, InputFault } from "./engine.js";

/** @import { Answer, Options } from "./types.js" */
/** @typedef {{trees: string, options: Options | null, notes: string[], answer: Answer | null}} Opened */

const MOST_BYTES = 100e6; // far past what Python takes: refused here without being read

/**
 * @param {File[]} files
 * @returns {Promise<Opened>}
 */
export async function openFiles(files) {
  if (files.reduce((sum, file) => sum + file.size, 0) > MOST_BYTES) {
    throw fault("These files are larger than the limit of 32 MB.");
  }
  return ask("open", { files: await Promise.all(files.map(encode)) });
}

/**
 * @param {File} file
 * @returns {Promise<{name: string, data: string}>}
 */
function encode(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => {
      const url = String(reader.result);
      resolve({ name: file.name, data: file.size ? url.slice(url.lastIndexOf(",") + 1) : "" });
    };
    reader.onerror = () => reject(fault(`${file.name} cannot be read. Is it a folder?`));
    reader.readAsDataURL(file);
  });
}

/** @param {string} message */
function fault(message) {
  return new InputFault({ message, selection: null, taxa: null });
}

/** @param {(files: File[]) => void} given */
export function watchFiles(given) {
  const chooser = byId("files", HTMLInputElement);
  const cover = byId("drop");
  byId("open").onclick = () => chooser.click();
  chooser.onchange = () => {
    if (chooser.files?.length) given([...chooser.files]);
    chooser.value = "";
  };
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    cover.hidden = false;
  });
  addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) cover.hidden = true;
  });
  addEventListener("drop", (event) => {
    cover.hidden = true;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    given([...event.dataTransfer.files]);
  });
}
