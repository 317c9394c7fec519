// The reference cases, and the limits, in the page's own worker.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { after, test } from "node:test";
import { openEngine, PROJECT, start } from "./browser.js";

/** The files of longer lists take too long to hash here. */
const MOST_ROWS = 3_000_000;

const site = await start();
after(site.close);
const { page, run, restart } = await openEngine(site);

/** Reads JSON. An integer too long for a float becomes a string of its digits. */
function exact(json) {
  const stringOrLongInteger = /"(?:[^"\\]|\\.)*"|(?<![\d.])-?\d{16,}(?![\d.e])/g;
  const quoted = (token) => (token[0] === '"' ? token : `"digits ${token}"`);
  return JSON.parse(json.replace(stringOrLongInteger, quoted));
}

async function valueOf(setup, expression) {
  const { ending, out, notes } = await run(`${setup}; print("="); print(to_json(${expression}));`);
  assert.equal(ending, "done", `${setup}: ${notes}`);
  return exact(out.slice(out.lastIndexOf("=\n") + 2));
}

function digestAfterHeader() {
  return page.evaluate(async () => {
    const bytes = new Uint8Array(await window.engine.files.get("z.csv").arrayBuffer());
    const digest = await crypto.subtle.digest("SHA-256", bytes.subarray(bytes.indexOf(10) + 1));
    return [...new Uint8Array(digest)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  });
}

async function check({ setup, error, notes, want, set, rows, sha256 }) {
  if (error ?? notes) {
    const ran = await run(setup);
    assert.equal(ran.ending, error ? "failed" : "done", setup);
    for (const word of error ?? notes)
      assert.ok(ran.notes.includes(word), `${setup}: ${ran.notes}`);
  } else if (want) {
    assert.deepEqual(await valueOf(setup, `[${Object.keys(want)}]`), Object.values(want), setup);
  } else if (rows <= MOST_ROWS) {
    assert.equal(await valueOf(`${setup}; Z = ${set}; Z.save("z.csv")`, "Z.len()"), rows, set);
    assert.equal(await digestAfterHeader(), sha256, `${setup}; ${set}`);
  }
}

const folder = new URL("tests/cases/", PROJECT);
for (const name of readdirSync(folder).filter((name) => name.endsWith(".jsonl"))) {
  test(name, async () => {
    for (const line of readFileSync(new URL(name, folder), "utf8").trim().split("\n")) {
      await restart();
      await check(exact(line));
    }
  });
}

test("numbers past 32 bits are not cut", async () => {
  // Z(6k) in ⟨2, 3⟩ is [3k, 0], [3k − 3, 2], …, which is one block of k + 1 rows.
  const k = 2 ** 32 + 2;
  for (const [generators, rest] of [
    ["2, 3", []],
    [`${6 * k + 1}, 2, 3`, [0]],
  ]) {
    const rows = await valueOf(
      `Z = semigroup(${generators}).stream(${6 * k})`,
      "Z.slice(0, 9).to_array()",
    );
    assert.deepEqual(
      rows,
      Array.from({ length: 9 }, (_, i) => [...rest, 3 * k - 3 * i, 2 * i]),
    );
  }
  // 3g is g threes, or three of g.
  const g = 2 ** 32 + 4;
  assert.deepEqual(await valueOf(`S = semigroup(3, ${g})`, `S.lengths(${3 * g})`), [3, g]);
});

test("recursion and memory end in clear errors, and lose nothing", async () => {
  await run("kept = 7");
  const nested = (open, middle, close, depth) => open.repeat(depth) + middle + close.repeat(depth);
  for (const [input, words] of [
    ["fn f(n) { f(n + 1) + 1 } f(0)", /too much recursion/],
    ["fn f(n) { f(n + 1/2) + 1 } f(0)", /too much recursion/],
    ["fn f(n) { [n].map(|x| f(`${x}`))[0] } f(0)", /too much recursion/],
    [
      "fn f(n) { for i in 0..1 { if true { try { return [[f(n + 0.5)]] } catch (e) { throw e } } } } f(0)",
      /too much recursion/,
    ],
    [`fn f(n) { ${nested("[", "f(n + 0.5)", "]", 40)} } f(0)`, /too much recursion/],
    [nested("(", "1", ")", 5000), /nested too deeply/],
    ["a = []; for i in 0..1000 { a = [a] } print(a)", /nested too deeply/],
    [`parse_json("${nested("[", "1", "]", 5000)}")`, /deep|recursion/],
    ["a = []; loop { a.push([1, 2, 3]) }", /memory/],
    ["a = (); semigroup(10^5, 10^5 + 1).gaps()", /a browser allows no more/],
  ]) {
    const { ending, notes } = await run(input);
    assert.equal(ending, "failed", input.slice(0, 80));
    assert.match(notes, words);
  }
  assert.equal(
    await valueOf("fn g(n) { if n == 0 { 0 } else { 1 + g(n - 1) } }", "kept + g(100)"),
    107,
  );
});
