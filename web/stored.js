// The input as users keep it: in a link, and in this browser. Both formats are at version 1, and
// every later release must open them (docs/formats.md).

/** @import { Input } from "./types.js" */

const KEY = "thn.input";
const MOST_BYTES = 40e6;

/** @type {(kind: string) => (value: unknown) => boolean} */
const is = (kind) => (value) => typeof value === kind;
/** @type {typeof is} */
const listOf = (kind) => (value) => Array.isArray(value) && value.every(is(kind));
/** @type {(...choices: unknown[]) => (value: unknown) => boolean} */
const oneOf =
  (...choices) =>
  (value) =>
    choices.includes(value);

const OPTIONS = new Map([
  ["objective", oneOf("most-temporal", "temporal", "fewest", "front")],
  ["method", oneOf("fast", "paper")],
  ["max_temporal_distance", is("number")],
  ["time_limit", is("number")],
  ["min_support", is("number")],
  ["midpoint", is("boolean")],
  ["rooted", is("boolean")],
  ["collapse_zero", is("boolean")],
  ["all_taxa", is("boolean")],
  ["outgroup", listOf("string")],
  ["exclude_taxa", listOf("string")],
  ["exclude_trees", listOf("number")],
]);

/**
 * @param {string} json
 * @returns {Input}
 */
function parseInput(json) {
  const { trees, options } = JSON.parse(json);
  const known = Object.entries(options).every(([name, value]) => OPTIONS.get(name)?.(value));
  if (typeof trees !== "string" || !known) throw new Error("This is not an input.");
  return { trees, options };
}

/** @param {Input} input */
export async function toFragment(input) {
  const json = new Blob([JSON.stringify(input)]);
  const packed = new Response(json.stream().pipeThrough(new CompressionStream("deflate")));
  const bytes = new Uint8Array(await packed.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** @param {string} fragment */
export async function fromFragment(fragment) {
  const [, version, data] = /^#v(\d+)=(.*)$/.exec(fragment) ?? [];
  if (Number(version) > 1) {
    throw new Error("This link was made by a later release of thn. Reload the page while online.");
  }
  try {
    const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(binary, (letter) => letter.charCodeAt(0))]);
    let size = 0;
    const capped = new TransformStream({
      transform(chunk, out) {
        size += chunk.length;
        if (size > MOST_BYTES) throw new Error("The link is too large.");
        out.enqueue(chunk);
      },
    });
    const json = packed.stream().pipeThrough(new DecompressionStream("deflate"));
    return parseInput(await new Response(json.pipeThrough(capped)).text());
  } catch {
    throw new Error("This link is damaged, perhaps cut short. Ask for the whole link again.");
  }
}

/** @returns {Input | null} */
export function loadInput() {
  try {
    return parseInput(localStorage.getItem(KEY) ?? "");
  } catch {
    return null;
  }
}

/**
 * @param {Input} input
 * @returns {boolean} Whether the browser had room, and allowed it.
 */
export function saveInput(input) {
  try {
    localStorage.setItem(KEY, JSON.stringify({ version: 1, ...input }));
    return true;
  } catch {
    return false;
  }
}
