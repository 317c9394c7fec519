// The worker, as the page sees it.

/** @import { Answers, FromWorker, Output, Request, ToWorker } from "./types.d.ts" */

/** How long Stop waits for an input to end by itself. */
const PATIENCE_MILLISECONDS = 4000;

/** After a crash, every request fails with the cause until `restart`. */
export class Engine {
  /** A script that would bring back the variables. */
  history = "";
  /** @type {Map<string, Blob>} */
  files = new Map();

  #module;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Error | null} */
  #crash = null;
  /** @type {{ resolve(answer: never): void, reject(cause: Error): void }[]} */
  #waiting = [];
  /** @type {{ permit: string, listen(output: Output): void, timer?: number } | null} */
  #running = null;

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.#module = module;
    this.restart();
  }

  /** Starts a new shell, which has the files but no variables. */
  restart() {
    this.#abandon("it was started again");
    this.#crash = null;
    this.history = "";
    this.#worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    this.#worker.onmessage = ({ data }) => this.#receive(data);
    this.#worker.onerror = (event) => this.#abandon(event.message || "its worker cannot start");
    this.#post({ kind: "start", module: this.#module });
    for (const [path, file] of this.files) this.addFile(path, file);
  }

  /**
   * @param {string} input
   * @param {(output: Output) => void} listen
   */
  async run(input, listen) {
    const permit = URL.createObjectURL(new Blob(["go"]));
    this.#running = { permit, listen };
    try {
      const { ending, history } = await this.ask({ ask: "run", text: input }, { permit });
      this.history = history;
      return ending;
    } finally {
      URL.revokeObjectURL(permit);
      clearTimeout(this.#running.timer);
      this.#running = null;
    }
  }

  stop() {
    if (!this.#running) return;
    URL.revokeObjectURL(this.#running.permit);
    const giveUp = () => this.#abandon("it did not answer Stop");
    this.#running.timer ??= setTimeout(giveUp, PATIENCE_MILLISECONDS);
  }

  /**
   * @param {string} path
   * @param {Blob} file
   */
  addFile(path, file) {
    this.files.set(path, file);
    // After a crash, `restart` adds it.
    this.ask({ ask: "addFile", text: path, bytes: file.size }, { file }).catch(() => {});
  }

  /**
   * @template {keyof Answers} Ask
   * @param {Request<Ask>} request
   * @param {{ permit?: string, file?: Blob }} [extras]
   * @returns {Promise<Answers[Ask]>}
   */
  ask(request, extras) {
    return new Promise((resolve, reject) => {
      if (this.#crash) return reject(this.#crash);
      this.#waiting.push({ resolve, reject });
      this.#post({ kind: "request", request, ...extras });
    });
  }

  /** @param {ToWorker} message */
  #post(message) {
    this.#worker?.postMessage(message);
  }

  /** @param {FromWorker} message */
  #receive(message) {
    if (this.#crash) return;
    if (message.kind === "answer") {
      this.#waiting.shift()?.resolve(/** @type {never} */ (message.answer));
    } else if (message.kind === "crashed") {
      this.#abandon(message.cause);
    } else {
      if (message.kind === "saved") this.files.set(message.path, message.file);
      this.#running?.listen(message);
    }
  }

  /** @param {string} cause */
  #abandon(cause) {
    this.#worker?.terminate();
    const crash = (this.#crash = new Error(cause));
    for (const { reject } of this.#waiting.splice(0)) reject(crash);
  }
}
