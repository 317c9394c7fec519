// What the prompt must know at once, even while an input runs: colours, and whether an input is
// complete. A second shell, on the page's own thread, answers. It runs nothing.

/** @import { Answers, Request } from "./types.d.ts" */

import { make } from "./dom.js";
import { instantiate } from "./module.js";

/** A longer input is not coloured. */
const MOST_COLOURED = 20_000;

/** @type {import("./module.js").Asker | null} */
let shell = null;
/** @type {WebAssembly.Module} */
let module;

/** @param {WebAssembly.Module} compiled */
export async function load(compiled) {
  module = compiled;
  shell = await instantiate(module);
}

/**
 * The answer, or null while there is no shell.
 * @template {keyof Answers} Ask
 * @param {Request<Ask>} request
 * @returns {Answers[Ask] | null}
 */
export function ask(request) {
  try {
    return shell?.(request) ?? null;
  } catch {
    shell = null;
    void load(module);
    return null;
  }
}

/** @param {string} text */
export function coloured(text) {
  const phrases = text.length > MOST_COLOURED ? null : ask({ ask: "highlight", text });
  return phrases?.map(([style, phrase]) => make("span", style, phrase)) ?? [text];
}
