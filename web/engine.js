// Python, in a web worker: loading it, asking it, and noticing when it dies.

import { byId, messageOf } from "./dom.js";
import { keepOffline } from "./offline/register.js";

/** @import { Answer, Fault } from "./types.js" */
/** @typedef {{pyscript: string, pyodide: string, wheels: string[], sizes: Record<string, number>}} Release */
/** @typedef {Worker & {sync: Record<string, (...values: string[]) => Promise<string>>}} PyWorker */

const START_TIME = 90_000;

/** Python refused the user's input. */
export class InputFault extends Error {
  /** @param {Fault} fault */
  constructor(fault) {
    super(fault.message);
    this.fault = fault;
  }
}

/** @type {Promise<{worker: PyWorker, death: Promise<never>}> | null} */
let running = null;
let attempts = 0;
export let isReady = false;
/** Tells of each failure to load, and each death, as an `ErrorEvent`. */
export const failures = new EventTarget();

/** Start Python unless it is running. After a failure, the next call starts afresh. */
export function start() {
  if (!running) {
    const attempt = launch();
    running = attempt;
    attempt
      .then(({ worker, death }) => death.finally(() => worker.terminate()))
      .catch((error) => {
        running = null;
        isReady = false;
        failures.dispatchEvent(new ErrorEvent("error", { error }));
      });
  }
  return running;
}

/**
 * @param {string} name One of the requests of thn.page.
 * @param {object} payload
 * @returns {Promise<any>}
 */
export async function ask(name, payload) {
  const { worker, death } = await start();
  const asked = worker.sync.handle(name, JSON.stringify(payload)).catch((error) => {
    console.error(error);
    worker.dispatchEvent(new Event("error"));
    return death;
  });
  const reply = JSON.parse(await Promise.race([death, asked]));
  if (reply.error) throw new InputFault(reply.error);
  return reply;
}

/**
 * @param {string} name
 * @param {Answer} answer The result that the request is about.
 * @param {object} payload
 */
export function askAbout(name, answer, payload = {}) {
  return ask(name, { saved: answer.saved, distance: answer.distance, ...payload });
}

async function launch() {
  attempts += 1;
  byId("loading").hidden = false;
  try {
    showProgress("Downloading Python", 0);
    /** @type {Release} */
    const release = await (await download("release.json")).json();
    await downloadAll(release.sizes);
    showProgress("Starting Python", 0.75);
    keepOffline();
    const worker = await Promise.race([createWorker(release), timeOut()]);
    const { death } = await watch(worker);
    isReady = true;
    performance.mark("python-ready");
    return { worker, death };
  } catch (error) {
    throw new Error(`Python could not be loaded (${messageOf(error)}). Your input is kept.`);
  } finally {
    byId("loading").hidden = true;
  }
}

/** @param {Release} release */
async function createWorker(release) {
  // A browser remembers a module that failed to load, so a retry needs another address.
  const { PyWorker } = await import(`${address(release.pyscript)}?${attempts}`);
  await customElements.whenDefined("py-script");
  const config = {
    sync_main_only: true,
    packages_cache: "never",
    packages: release.wheels.map(address),
    index_urls: address("./"),
  };
  /** @type {PyWorker} */
  const worker = await PyWorker(address("worker.py"), {
    version: address(release.pyodide),
    config,
  });
  await worker.sync.handle("survey", JSON.stringify({ trees: "(A,B);" }));
  return worker;
}

/** @param {PyWorker} worker */
async function watch(worker) {
  const lock = `thn-${Math.random()}`;
  if (navigator.locks) await worker.sync.hold(lock);
  /** @type {Promise<never>} */
  const death = new Promise((_, reject) => {
    const die = () =>
      reject(new Error("The solver stopped, perhaps for lack of memory. Your input is kept."));
    worker.addEventListener("error", die);
    navigator.locks?.request(lock, die);
  });
  return { death };
}

/** @returns {Promise<never>} */
function timeOut() {
  return new Promise((_, reject) => setTimeout(reject, START_TIME, new Error("it did not start")));
}

/**
 * Fetch the large files here, where progress can be counted. The worker finds them in the cache.
 * @param {Record<string, number>} sizes
 */
async function downloadAll(sizes) {
  const total = Object.values(sizes).reduce((sum, size) => sum + size);
  let received = 0;
  /** @param {string} path */
  async function drain(path) {
    const reader = (await download(path)).body?.getReader();
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      received += chunk.value.length;
      showProgress("Downloading Python", (0.75 * received) / total);
    }
  }
  await Promise.all(Object.keys(sizes).map(drain));
}

/** @param {string} path */
async function download(path) {
  const response = await fetch(address(path)).catch(() => null);
  if (!response?.ok) throw new Error(`${path.split("/").pop()} did not download`);
  return response;
}

/** @param {string} path */
function address(path) {
  return new URL(path, import.meta.url).href;
}

/**
 * @param {string} message
 * @param {number} fraction
 */
function showProgress(message, fraction) {
  byId("loading-message").textContent = message;
  byId("loading-bar", HTMLProgressElement).value = fraction;
}
