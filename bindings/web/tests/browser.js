// Serves the built page as the plainest static host would, and opens it in Chromium.

import { execSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { chromium } from "playwright-core";

export const PROJECT = new URL("../../../", import.meta.url);
const FOLDER = "/class/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export async function start() {
  const server = createServer(async ({ url }, response) => {
    const name = url.slice(FOLDER.length) || "index.html";
    const body = await readFile(new URL(`target/web/${name}`, PROJECT)).catch(() => null);
    response.writeHead(body && url.startsWith(FOLDER) ? 200 : 404, {
      "Content-Type": TYPES[extname(name)] ?? "application/octet-stream",
    });
    response.end(body);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const executablePath = process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim();
  const browser = await chromium.launch({ executablePath });
  return {
    browser,
    address: `http://127.0.0.1:${server.address().port}${FOLDER}`,
    async close() {
      await browser.close();
      server.close();
    },
  };
}

/** A page with a worker of its own, and `run(input)`, which gives all that an input shows. */
export async function openEngine({ browser, address }) {
  const page = await browser.newPage();
  await page.goto(address);
  await page.evaluate(async () => {
    const { Engine } = await import("./engine.js");
    const { compile } = await import("./module.js");
    window.engine = new Engine(await compile());
  });
  const run = (input) =>
    page.evaluate(async (input) => {
      const shown = { out: "", notes: "" };
      const listen = ({ kind, text, isNote }) => {
        if (kind === "html")
          text = new DOMParser().parseFromString(text, "text/html").body.textContent;
        if (kind === "html" || kind === "text") shown[isNote ? "notes" : "out"] += text;
      };
      const ending = await window.engine.run(input, listen).catch((crash) => {
        window.engine.restart();
        return `crashed: ${crash.message}`;
      });
      return { ending, ...shown };
    }, input);
  return { page, run, restart: () => page.evaluate(() => window.engine.restart()) };
}
