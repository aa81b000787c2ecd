import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { host } from "../support/host.js";
import { session } from "../support/page.js";
import { DIST, serve } from "../support/site.js";

const browser = session();

test("a first visit fetches at most 1,200 kB gzipped, with the font and the copy for use offline", async (context) => {
  const sizes = new Map();
  const site = await serve((name, stored) => {
    sizes.set(name, gzipSync(stored).length);
  });
  const page = await browser.visit(site.url, { serviceWorkers: "allow" });
  await page
    .waitForFunction(() => navigator.serviceWorker.controller)
    .finally(site.close);
  const kilobytes =
    [...sizes.values()].reduce((sum, size) => sum + size) / 1000;
  context.diagnostic(`first load: ${kilobytes.toFixed(0)} kB`);
  assert.ok(sizes.has("math.woff2"));
  assert.ok(kilobytes <= 1200, `${kilobytes} kB: ${[...sizes].join(" ")}`);
});

test("nothing is downloaded twice, and a return visit unpacks nothing", async (context) => {
  const site = await host(DIST, Infinity);
  context.after(site.close);
  const page = await browser.visit(site.url, { serviceWorkers: "allow" });
  const isUnpacking = () => page.evaluate(() => "xz-decompress" in window);
  assert.ok(await isUnpacking());
  await page.waitForFunction(() => navigator.serviceWorker.controller);

  await page.reload();
  await page.waitForFunction(() => window.actio);
  assert.ok(!(await isUnpacking()));
  assert.deepEqual(site.sent, [...new Set(site.sent)]);
});

test("the single file is packed, and so is at most 1,720 kB", () => {
  assert.ok(statSync(join(DIST, "actio.html")).size <= 1720e3);
});

test("the page says what it is while the module arrives", async () => {
  const page = await browser.blank();
  await page.route("**/*.xz", () => {});
  await page.goto(browser.site.url, { waitUntil: "domcontentloaded" });
  assert.match(
    await page.locator("main").innerText(),
    /Actio[^]*mechanics[^]*Loading/,
  );
});
