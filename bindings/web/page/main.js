// Joins the parts of the page, and runs the inputs in turn.

/** @import { Output } from "./types.d.ts" */

import { button, byId, make } from "./dom.js";
import { Engine } from "./engine.js";
import * as language from "./language.js";
import { compile } from "./module.js";
import { Prompt } from "./prompt.js";
import { Entry } from "./transcript.js";
import { Worksheet } from "./worksheet.js";

/** An input that takes longer is told its time. */
const SLOW_MILLISECONDS = 500;

/** The command that reads a file of each ending. For any other it is read_rows. */
const READERS = new Map([
  ["rhai", "run"],
  ["numsg", "load"],
  ["json", "read_json"],
]);

const status = byId("status");
const stopButton = /** @type {HTMLButtonElement} */ (byId("stop"));

/**
 * An entry `isEarly` if it came before the page could tell whether it is complete.
 * @type {{ entry: Entry, isEarly: boolean }[]}
 */
const queue = [];
/** @type {Engine | null} */
let engine = null;
let isBusy = false;

const prompt = new Prompt(enter, async (before) => {
  const request = /** @type {const} */ ({ ask: "complete", text: before });
  // Only the worker knows the variables.
  return engine && !isBusy ? engine.ask(request).catch(() => null) : language.ask(request);
});
const worksheet = new Worksheet(enter, edit);

/** @param {string} input */
function enter(input) {
  prompt.remember(input);
  worksheet.record(input);
  queue.push({ entry: new Entry(input), isEarly: !engine });
  void work();
}

/** @param {string} input */
function edit(input) {
  if (prompt.text.trim()) worksheet.offer([prompt.text]);
  prompt.text = input;
  prompt.focus();
}

/** @param {(Node | string)[]} parts */
function remark(...parts) {
  byId("remark").replaceChildren(...parts);
}

async function work() {
  if (isBusy || !engine) return;
  isBusy = true;
  stopButton.disabled = false;
  for (let next; (next = queue.shift());) {
    const { entry, isEarly } = next;
    if (isEarly && language.ask({ ask: "isComplete", text: entry.input }) === false)
      continueLater(entry);
    else await run(engine, entry);
  }
  isBusy = false;
  if (document.activeElement === stopButton) prompt.focus();
  stopButton.disabled = true;
  status.textContent = "";
}

/**
 * Joins the first line of an input to the next, or gives it back to the prompt.
 * @param {Entry} entry
 */
function continueLater(entry) {
  entry.remove();
  const next = queue[0]?.entry;
  if (next) {
    worksheet.join(queue.length);
    next.input = `${entry.input}\n${next.input}`;
  } else {
    worksheet.offer([], 1);
    prompt.text = `${entry.input}\n${prompt.text}`;
  }
}

/**
 * @param {Engine} engine
 * @param {Entry} entry
 */
async function run(engine, entry) {
  const began = performance.now();
  status.textContent = "running";
  entry.mark("running");
  try {
    const ending = await engine.run(
      entry.input,
      (output) => showProgress(output) || entry.add(output),
    );
    const time = performance.now() - began;
    if (ending === "done" && time > SLOW_MILLISECONDS)
      entry.note(`(${(time / 1000).toFixed(1)} s)`);
    if (ending === "exited") entry.note("The input has ended. To leave, close the page.");
  } catch (crash) {
    await recover(engine, entry, crash);
  }
  entry.mark("ended");
  entry.download();
}

/** @param {Output} output */
function showProgress(output) {
  if (output.kind === "progress") status.textContent = output.text;
  return output.kind === "progress";
}

/**
 * Starts a new shell, and runs in it what the old one had finished.
 * @param {Engine} engine
 * @param {Entry} entry
 * @param {unknown} crash
 */
async function recover(engine, entry, crash) {
  entry.note(
    `numsg crashed, and was started again: ${crash instanceof Error ? crash.message : crash}`,
  );
  withdrawQueue();
  const { history } = engine;
  engine.restart();
  status.textContent = "restoring the variables";
  const ending = await engine.run(history, showProgress).catch(() => engine.restart());
  entry.note(
    ending === "done"
      ? "The earlier inputs were run again, but for any that had been stopped and those that " +
          "depend on them. vars() shows what is back. A lesson must be started again."
      : "Not all of the earlier inputs could be run again. vars() shows what is back.",
  );
}

/** What is queued may depend on an input that did not finish, so it is left to the reader. */
function withdrawQueue() {
  const entries = queue.splice(0).map(({ entry }) => entry);
  for (const entry of entries) entry.remove();
  worksheet.offer(
    entries.map((entry) => entry.input),
    entries.length,
  );
}

function stop() {
  if (!isBusy) return;
  withdrawQueue();
  engine?.stop();
}

/** @param {File[]} files */
async function addFiles(files) {
  const engine = await loaded;
  for (const file of files) engine?.addFile(file.name, file);
  const reader = (/** @type {File} */ { name }) =>
    `${READERS.get(name.split(".").pop()?.toLowerCase() ?? "") ?? "read_rows"}(${JSON.stringify(name)})`;
  worksheet.offer(files.map(reader));
  remark(`Added ${files.map((file) => file.name).join(", ")}. Files stay in your browser.`);
  byId("worksheet").scrollIntoView({ block: "nearest" });
}

async function share() {
  const link = make("a", "", "This link");
  link.href = worksheet.link();
  try {
    await navigator.clipboard.writeText(link.href);
    remark(link, " holds your inputs. It has been copied.");
  } catch {
    remark(link, " holds your inputs. It is also in the address bar.");
  }
}

async function load() {
  const module = await compile();
  const started = new Engine(module);
  await language.load(module);
  const about = await started.ask({ ask: "about" });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`@layer documents { ${about.style} }`);
  document.adoptedStyleSheets = [sheet];
  const lesson = (/** @type {string} */ title, /** @type {number} */ index) =>
    make(
      "li",
      "",
      button(title, () => enter(`lesson ${index + 1}`)),
    );
  byId("lessons").replaceChildren(...about.lessons.map(lesson));
  prompt.refresh();
  worksheet.refresh();
  engine = started;
  void work();
  return started;
}

const loaded = load().catch((cause) => {
  status.textContent = "";
  remark(`numsg could not be loaded: ${cause instanceof Error ? cause.message : cause}`);
});

stopButton.onclick = stop;
byId("share").onclick = share;
byId("help").onclick = () => enter("help");
byId("theme").onclick = () => {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme
    ? dataset.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
};
for (const example of byId("examples").querySelectorAll("button")) {
  example.onclick = () => enter(example.textContent ?? "");
}

const chooser = /** @type {HTMLInputElement} */ (byId("chooser"));
byId("open").onclick = () => chooser.click();
chooser.onchange = () => {
  void addFiles([...(chooser.files ?? [])]);
  chooser.value = "";
};
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  void addFiles([...event.dataTransfer.files]);
});
document.addEventListener("keydown", ({ key, ctrlKey }) => {
  const isCtrlC = ctrlKey && key === "c" && !getSelection()?.toString();
  if (key === "Escape" || isCtrlC) stop();
});
status.textContent = "loading";
remark();
// On a phone, the keyboard would cover the first screen.
if (matchMedia("(pointer: fine)").matches) prompt.focus();
