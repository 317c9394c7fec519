// The inputs that were entered, each with its output.

/** @import { Output } from "./types.d.ts" */

import { byId, make } from "./dom.js";
import { coloured } from "./language.js";

/** The files of one input that are downloaded unasked, and that get a link. */
const MOST_DOWNLOADS = 10;
const MOST_LINKS = 200;
/** Within so many pixels of the end, the reader is taken to be following the output. */
const NEAR_THE_END = 80;

/** It makes a figure's labels about as large as the text around it. */
const POINTS_TO_A_REM = 11;

const log = byId("log");
const pane = byId("pane");

// The end of the transcript stays in view, unless the reader has scrolled back from it.
let isFollowing = false;
let lastTop = 0;
pane.onscroll = () => {
  const beyond = log.getBoundingClientRect().bottom - pane.getBoundingClientRect().bottom;
  if (beyond < NEAR_THE_END) isFollowing = log.childElementCount > 0;
  else if (pane.scrollTop < lastTop) isFollowing = false;
  lastTop = pane.scrollTop;
};
const follower = new ResizeObserver(() => {
  if (isFollowing) byId("end").scrollIntoView({ block: "nearest" });
});
follower.observe(log);
follower.observe(pane);

export class Entry {
  #element = make("div", "entry");
  #echo = make("pre", "echo");
  /** The latest version of each file that the input has saved. */
  #links = /** @type {Map<string, HTMLAnchorElement>} */ (new Map());

  /** @param {string} input */
  constructor(input) {
    this.input = input;
    this.#element.append(this.#echo);
    this.mark("queued");
    log.append(this.#element);
    isFollowing = true;
  }

  /** @param {"queued" | "running" | "ended"} state */
  mark(state) {
    this.#element.dataset.state = state;
    this.#echo.replaceChildren(...coloured(this.input));
  }

  remove() {
    this.#element.remove();
  }

  /** @param {string} text */
  note(text) {
    this.add({ kind: "text", text: `${text}\n`, isNote: true });
  }

  /** @param {Output} output */
  add(output) {
    if (output.kind === "saved") this.#addFile(output.path, output.file);
    else if (output.kind === "html") this.#addHtml(output.text, output.isNote);
    else this.#addText(output.text, output.isNote ? "printed note" : "printed");
  }

  /**
   * @param {string} text
   * @param {string} className
   */
  #addText(text, className) {
    const last = this.#element.lastElementChild;
    if (last?.className === className) last.append(text);
    else this.#element.append(make("pre", className, text));
  }

  /**
   * @param {string} html The module has made it, with all text escaped.
   * @param {boolean} isNote
   */
  #addHtml(html, isNote) {
    const block = make("div", isNote ? "document note" : "document");
    block.innerHTML = html;
    for (const figure of block.querySelectorAll("figure")) {
      const drawing = figure.querySelector("svg");
      if (!drawing) continue;
      drawing.role = "img";
      drawing.ariaLabel = figure.querySelector("figcaption")?.textContent ?? "";
      drawing.style.width = `${drawing.viewBox.baseVal.width / POINTS_TO_A_REM}rem`;
    }
    this.#element.append(block);
  }

  /**
   * @param {string} path
   * @param {Blob} file
   */
  #addFile(path, file) {
    let link = this.#links.get(path);
    if (!link) {
      link = make("a", "", path);
      link.download = path.replaceAll("/", "-");
      this.#links.set(path, link);
      if (this.#links.size <= MOST_LINKS) this.#element.append(make("p", "saved", "saved ", link));
      if (this.#links.size === MOST_LINKS + 1) this.note("The other files are not listed.");
    }
    URL.revokeObjectURL(link.href);
    link.href = URL.createObjectURL(file);
  }

  /** Downloads what was saved. A loop may save one file many times, so this waits for the end. */
  download() {
    for (const link of [...this.#links.values()].slice(0, MOST_DOWNLOADS)) link.click();
    if (this.#links.size > MOST_DOWNLOADS) {
      this.note(`The first ${MOST_DOWNLOADS} files were downloaded. For another, click its name.`);
    }
  }
}
