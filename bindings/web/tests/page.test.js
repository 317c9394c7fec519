// The page, as a person uses it.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { PROJECT, start } from "./browser.js";

const site = await start();
after(site.close);

async function visit(t, { fragment = "", prepare, ...settings } = {}) {
  const context = await site.browser.newContext(settings);
  const faults = [];
  context.on("weberror", (error) => faults.push(error.error().message));
  context.on("request", (request) => {
    if (!request.url().includes(new URL(site.address).origin)) faults.push(request.url());
  });
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  const page = await context.newPage();
  await prepare?.(page);
  await page.goto(site.address + fragment, { waitUntil: "domcontentloaded" });
  const box = page.getByRole("textbox");
  const log = page.getByRole("log");
  const user = {
    page,
    box,
    log,
    click: (name) => page.getByRole("button", { name, exact: true }).click(),
    sees: (text) => log.getByText(text).last().waitFor(),
    async type(input) {
      await box.fill(input);
      await box.press("Enter");
    },
    /** All that an input shows. */
    async ask(input) {
      await user.type(input);
      await user.idle();
      return (await log.locator(".entry").last().locator("> :not(.echo)").allInnerTexts())
        .join("")
        .trim();
    },
    idle: () => log.locator(".entry:last-child[data-state=ended]").waitFor(),
    offered: () => page.locator("#offered pre").allTextContents(),
  };
  return user;
}

test("the folder is small", () => {
  const folder = new URL("target/web/", PROJECT);
  const sizes = readdirSync(folder).map(
    (name) => gzipSync(readFileSync(new URL(name, folder))).length,
  );
  assert.ok(sizes.reduce((a, b) => a + b) <= 2_500_000);
});

test("every example on the first screen works", async (t) => {
  const { page, log, idle, sees } = await visit(t);
  for (const example of await page.locator("#examples button").all()) await example.click();
  await idle();
  await sees("254 factorizations of 3000");
  assert.deepEqual(await log.getByRole("row").nth(1).getByRole("cell").allInnerTexts(), [
    "0",
    "225",
    "1",
    "1",
    "227",
  ]);
  assert.equal(await log.getByRole("img").count(), 2);
  assert.equal(await log.getByRole("alert").count(), 0);
});

test("the prompt waits for a whole input, completes, colours and recalls", async (t) => {
  const { page, box, ask, type, idle, sees } = await visit(t);
  await ask("nuggets = semigroup(6, 9, 20)");
  await type("for n in 43..=44 {");
  await box.pressSequentially("print(n in nug");
  await box.press("Tab");
  await page.locator("#colours").getByText("nuggets").waitFor();
  assert.equal(await page.locator("#colours .keyword").first().innerText(), "for");
  await box.pressSequentially(") }\n");
  await idle();
  await sees("false true");
  await box.press("ArrowUp");
  assert.equal(await box.inputValue(), "for n in 43..=44 {\nprint(n in nuggets) }");

  await box.fill("nuggets.is_s");
  await box.press("Tab");
  await page.getByRole("button", { name: "is_symmetric" }).click();
  await box.press("Tab");
  assert.equal(await page.locator(":focus").innerText(), "Run");
  assert.match(await ask("?genus"), /The number of gaps/);
  assert.match(await ask("nuggets.enumerate(60).len()"), /on the CPU/);
});

test("a lesson can be taken", async (t) => {
  const { page, ask, sees } = await visit(t);
  await page.getByRole("button", { name: "McNugget" }).click();
  await sees("Exercise 1.");
  assert.match(await ask("25 in S"), /Exercise 2/);
});

test("input is queued while the page loads", async (t) => {
  let open;
  const gate = new Promise((resolve) => (open = resolve));
  const prepare = (page) => page.route("**/*.wasm", (route) => gate.then(() => route.continue()));
  const { type, sees } = await visit(t, { prepare });
  for (const line of ["x = [6,", "7]", "x[0] * x[1]"]) await type(line);
  open();
  await sees(/^42$/m);
});

test("Stop keeps the variables, and hands back what was queued", async (t) => {
  const { page, type, ask, click, idle, sees, offered } = await visit(t);
  await type("sleep(0.3); kept = 7");
  assert.equal(await ask("kept + 1"), "8");
  for (const [input, progress] of [
    ["loop { }", /running for/],
    ["loop { print(kept) }", /running for/],
    ["count_by_genus(70)", /counting semigroups/],
    ["semigroup(6, 9, 20).stream(10^9).count(|z| z[0] == z[1])", /%/],
  ]) {
    await type(input);
    await page.locator("#status").getByText(progress).waitFor();
    await type("kept = 0");
    await click("Stop");
    await idle();
    assert.match(await page.locator(".entry").last().innerText(), /interrupted\s*$/);
    assert.equal(await ask("kept"), "7");
  }
  await sees("prints too much");
  assert.equal((await offered()).length, 4);
});

test("after a crash, the variables and the files come back", async (t) => {
  const { page, ask } = await visit(t);
  await ask('S = semigroup(3, 5); drawn = random(1..=10^15); [[1, 2]].save("a.csv")');
  const drawn = await ask("drawn");
  for (let crash = 0; crash < 2; crash++) {
    await page
      .workers()
      .at(-1)
      .evaluate(() => {
        performance.now = () => {
          throw new Error("a broken clock");
        };
      });
    assert.match(await ask("timestamp()"), /crashed.*a broken clock.*run again/s);
    assert.equal(await ask('[S.genus(), drawn, read_rows("a.csv")]'), `[4, ${drawn}, [[1, 2]]]`);
  }
});

test("save downloads a file, and a dropped one can be run and read", async (t) => {
  const { page, type, ask, click, sees } = await visit(t);
  const downloading = page.waitForEvent("download");
  await type('semigroup(3, 5).factor(15).save("z.csv")');
  const download = await downloading;
  assert.equal(download.suggestedFilename(), "z.csv");
  assert.equal(readFileSync(await download.path(), "utf8"), "g3,g5\n5,0\n0,3\n");
  assert.match(await ask('semigroup(3, 5).stream(10^12).save("z.csv")'), /1 GB at most/);
  assert.match(await ask('read_rows("z.csv")'), /\[\[5, 0\], \[0, 3\]\]/);

  const dataTransfer = await page.evaluateHandle(() => {
    const dropped = new DataTransfer();
    dropped.items.add(
      new File(['print("F =", semigroup(read_rows("é 1.txt")[0]).frobenius())'], "f.rhai"),
    );
    dropped.items.add(new File(["6 9 20\r\n"], "é 1.txt"));
    return dropped;
  });
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await click("Run all");
  await sees("F = 43");
  await sees("[[6, 9, 20]]");
});

test("a link holds the inputs as text, and they survive a reload", async (t) => {
  const markup = '<img src=x onerror="document.title=1">&amp; 100% +';
  const inputs = [
    "n = 6 *\n7",
    `table([[\`${markup}\`]])`,
    `print(\`${markup}\`); plot([1], #{title: \`${markup}\`})`,
    markup,
  ];
  const teacher = await visit(t);
  await teacher.ask("1");
  for (const input of inputs) {
    await teacher.box.fill(input);
    await teacher.click("Run");
  }
  await teacher.click("Share");
  const link = await teacher.page.getByRole("link", { name: "This link" }).getAttribute("href");

  const student = await visit(t, { fragment: new URL(link).hash });
  await student.page.getByRole("button", { name: "McNugget" }).waitFor();
  assert.deepEqual(await student.offered(), ["1", ...inputs]);
  assert.equal(await student.log.innerText(), "");
  await student.click("Run all");
  assert.equal(await student.ask("n"), "42");
  assert.equal(await student.log.getByRole("cell").innerText(), markup);
  assert.equal(await student.page.locator("img").count(), 0);

  await student.box.fill("half typed");
  await student.page.reload();
  assert.deepEqual(await student.offered(), ["1", ...inputs, "n"]);
  assert.equal(await student.box.inputValue(), "half typed");
});

test("nothing is wider than a phone", async (t) => {
  const { page, ask } = await visit(t, { viewport: { width: 360, height: 640 } });
  for (const input of ["semigroup(20..=39).factor(100)", "7^500", "genus_tree(5)", "help"])
    await ask(input);
  for (const part of ["html", "main"]) {
    assert.ok(await page.locator(part).evaluate((element) => element.scrollWidth <= 360), part);
  }
});
