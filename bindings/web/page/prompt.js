// The input box: a plain textarea over a coloured copy of its text.

/** @import { Completions } from "./types.d.ts" */

import { button, byId, make } from "./dom.js";
import * as language from "./language.js";
import { storedList } from "./stored.js";

const MOST_REMEMBERED = 500;
const MOST_CANDIDATES = 40;

export class Prompt {
  #box = /** @type {HTMLTextAreaElement} */ (byId("input"));
  #hints = byId("hints");
  #stored = storedList("localStorage", "history");
  #draft = storedList("sessionStorage", "draft");
  #history = this.#stored.read();
  /** How many inputs back the arrows have gone, and what was being typed before that. */
  #back = 0;
  #typed = "";
  /** The text after the last Tab. Another Tab on the same text moves the focus on. */
  #tabbed = "";
  #enter;
  #complete;

  /**
   * @param {(input: string) => void} enter
   * @param {(before: string) => Promise<Completions | null>} complete
   */
  constructor(enter, complete) {
    this.#enter = enter;
    this.#complete = complete;
    this.#box.value ||= this.#draft.read()[0] ?? "";
    this.#box.oninput = () => this.refresh();
    this.#box.onkeydown = (event) => {
      if (!event.isComposing && this.#press(event)) event.preventDefault();
    };
    byId("run").onclick = () => this.#submit();
    this.refresh();
  }

  get text() {
    return this.#box.value;
  }

  set text(text) {
    this.#box.value = text;
    this.refresh();
  }

  focus() {
    this.#box.focus();
  }

  /** Colours the text, and shows the forms of the call that is being typed. */
  refresh() {
    byId("colours").replaceChildren(...language.coloured(this.text), "\n");
    const forms = language.ask({ ask: "forms", text: this.#beforeCursor() }) ?? [];
    this.#hints.replaceChildren(...forms.map((form) => make("span", "", form)));
    this.#draft.write([this.text]);
  }

  /** @param {string} input */
  remember(input) {
    this.#history = [...this.#history.filter((old) => old !== input), input].slice(
      -MOST_REMEMBERED,
    );
    this.#stored.write(this.#history);
    this.#back = 0;
  }

  #beforeCursor() {
    return this.text.slice(0, this.#box.selectionStart);
  }

  /**
   * Acts on a key, and says whether it has.
   * @param {KeyboardEvent} event
   */
  #press({ key, shiftKey, ctrlKey, metaKey, altKey }) {
    if (shiftKey || altKey) return false;
    const before = this.#beforeCursor();
    switch (key) {
      case "Enter": {
        const isOpen = language.ask({ ask: "isComplete", text: this.text }) === false;
        if (isOpen && !ctrlKey && !metaKey) return false;
        this.#submit();
        return true;
      }
      case "ArrowUp":
        return !before.includes("\n") && this.#recall(this.#back + 1);
      case "ArrowDown":
        return !this.text.includes("\n", before.length) && this.#recall(this.#back - 1);
      case "Tab":
        if (!/\S$/.test(before) || this.#tabbed === this.text) return false;
        void this.#offer(before);
        return true;
      default:
        return false;
    }
  }

  #submit() {
    const input = this.text;
    this.text = "";
    this.#tabbed = "";
    if (input.trim()) this.#enter(input);
    this.focus();
  }

  /** @param {number} back */
  #recall(back) {
    if (back < 0 || back > this.#history.length) return false;
    if (this.#back === 0) this.#typed = this.text;
    this.#back = back;
    this.text = back === 0 ? this.#typed : (this.#history.at(-back) ?? "");
    return true;
  }

  /**
   * Inserts what all the candidates start with, and lists them.
   * @param {string} before
   */
  async #offer(before) {
    this.#tabbed = this.text;
    const found = await this.#complete(before);
    if (!found?.candidates[0] || before !== this.#beforeCursor()) return;
    const start = before.length - found.replaced.length;
    /** @param {string} text */
    const insert = (text) => {
      this.#box.setRangeText(text, start, this.#box.selectionStart, "end");
      this.#tabbed = this.text;
      this.refresh();
      this.focus();
    };
    const shared = [...found.candidates[0].text];
    while (!found.candidates.every(({ text }) => text.startsWith(shared.join("")))) shared.pop();
    insert(shared.join(""));
    if (found.candidates.length === 1) return;
    const listed = found.candidates.slice(0, MOST_CANDIDATES);
    const more = found.candidates.length - listed.length;
    this.#hints.replaceChildren(
      ...listed.map(({ text, label }) => button(label, () => insert(text))),
      more ? `and ${more} more` : "",
    );
  }
}
