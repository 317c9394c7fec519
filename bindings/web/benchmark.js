// The page beside one native thread. Build both first, and then: node bindings/web/benchmark.js

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { openEngine, PROJECT, start } from "./tests/browser.js";

const BINARY = fileURLToPath(new URL("target/release/numsg", PROJECT));
const LOADS = 7;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const site = await start();

const firstAnswers = [];
for (let load = 0; load < LOADS; load++) {
  const context = await site.browser.newContext();
  const page = await context.newPage();
  await page.addInitScript(() => {
    addEventListener("DOMContentLoaded", () => document.querySelector("#examples button").click());
    const note = () =>
      document.querySelector("#log table") && (window.answered ??= performance.now());
    new MutationObserver(note).observe(document, { childList: true, subtree: true });
  });
  await page.goto(site.address);
  firstAnswers.push(await (await page.waitForFunction(() => window.answered)).jsonValue());
  await context.close();
}
console.log(
  `The first answer comes ${median(firstAnswers).toFixed(0)} ms after the page is asked for.\n`,
);

// A browser's clock ticks every 0.1 ms, so a round repeats a short job. The cache starts empty.
const timed = ({ setup, set, rows }) => {
  const repeats = Math.min(Math.ceil(2e7 / rows), 100);
  return `${setup}; (0..7).map(|round| { let t = timestamp(); for i in 0..${repeats} {
    clear_memos(); ${set}; } t.elapsed * 1000 / ${repeats} }).median()`.replaceAll("\n", "");
};
const { run } = await openEngine(site);
console.log("| set | rows | page ms | native ms | ratio |\n|---|---|---|---|---|");
for (const line of readFileSync(new URL("tests/cases/table1.jsonl", PROJECT), "utf8")
  .trim()
  .split("\n")) {
  const job = JSON.parse(line);
  const ours = Number((await run(timed(job))).out);
  const native = Number(execFileSync(BINARY, ["--threads", "1", "-e", timed(job)]));
  const cells = [
    `${job.setup}; ${job.set}`,
    job.rows,
    ...[ours, native, ours / native].map((n) => n.toFixed(2)),
  ];
  console.log(`| ${cells.join(" | ")} |`);
}
await site.close();
