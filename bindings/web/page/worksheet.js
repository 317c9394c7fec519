// Inputs that wait for the reader: those of a link, and those from before a reload. None runs by
// itself.

import { button, byId, make } from "./dom.js";
import { coloured } from "./language.js";
import { storedList } from "./stored.js";

/** The name under which a link's fragment has each input. */
const FIELD = "in";
/** No more of them are shown at one time. */
const MOST_SHOWN = 200;

export class Worksheet {
  /** @type {string[]} */
  #entered = [];
  #stored = storedList("sessionStorage", "worksheet");
  /** The fragment that has been read into the stored inputs. */
  #opened = storedList("sessionStorage", "link");
  #offered = this.#stored.read();
  #enter;
  #edit;

  /**
   * @param {(input: string) => void} enter
   * @param {(input: string) => void} edit
   */
  constructor(enter, edit) {
    this.#enter = enter;
    this.#edit = edit;
    byId("run-all").onclick = () => this.#take(0, Infinity).forEach((input) => enter(input));
    byId("discard").onclick = () => this.#take(0, Infinity);
    addEventListener("hashchange", () => this.#openLink());
    if (this.#opened.read()[0] !== location.hash) this.#openLink();
    this.refresh();
  }

  /** @param {string} input */
  record(input) {
    this.#entered.push(input);
    this.#store();
  }

  /**
   * Offers inputs, ahead of the others.
   * @param {string[]} inputs
   * @param {number} [withdrawn] How many of the last inputs that were entered will not run.
   */
  offer(inputs, withdrawn = 0) {
    this.#entered.length -= withdrawn;
    this.#offered = [...inputs, ...this.#offered];
    this.refresh();
  }

  /**
   * Makes one input of two that were entered.
   * @param {number} later How many were entered after the first of them.
   */
  join(later) {
    const index = this.#entered.length - later - 1;
    this.#entered.splice(index, 2, this.#entered.slice(index, index + 2).join("\n"));
    this.#store();
  }

  /** A link that holds every input. It becomes this page's address too. */
  link() {
    const fields = [...this.#entered, ...this.#offered].map((input) => [FIELD, input]);
    history.replaceState(null, "", `#${new URLSearchParams(fields)}`);
    this.#opened.write([location.hash]);
    return location.href;
  }

  refresh() {
    const row = (/** @type {string} */ input, /** @type {number} */ index) => {
      const run = button("Run", () => this.#take(index, 1).forEach((one) => this.#enter(one)));
      const edit = button("Edit", () => this.#take(index, 1).forEach((one) => this.#edit(one)));
      run.ariaLabel = `Run input ${index + 1}`;
      edit.ariaLabel = `Edit input ${index + 1}`;
      return make("li", "", make("pre", "", ...coloured(input)), run, edit);
    };
    const rows = this.#offered.slice(0, MOST_SHOWN).map(row);
    const more = this.#offered.length - rows.length;
    byId("offered").replaceChildren(...rows, more ? make("li", "", `and ${more} more`) : "");
    byId("worksheet").hidden = rows.length === 0;
    this.#store();
  }

  /**
   * @param {number} index
   * @param {number} count
   */
  #take(index, count) {
    const taken = this.#offered.splice(index, count);
    this.refresh();
    // The button that had the focus is gone.
    (byId("offered").querySelector("button") ?? byId("input")).focus({ preventScroll: true });
    return taken;
  }

  #openLink() {
    const inputs = new URLSearchParams(location.hash.slice(1)).getAll(FIELD);
    this.#opened.write([location.hash]);
    if (inputs.length === 0) return;
    this.#offered = inputs;
    this.refresh();
    byId("worksheet").scrollIntoView({ block: "nearest" });
  }

  #store() {
    this.#stored.write([...this.#entered, ...this.#offered]);
  }
}
