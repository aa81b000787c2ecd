// Long work runs in workers, and the page does it by itself where there are none.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { LIMITS } from "../support/limits.js";
import {
  click,
  clockPasses,
  drawings,
  glance,
  open,
  pairs,
  reading,
  session,
  textPair,
} from "../support/page.js";
import { DIST, VIEWPORT, instrument, serve, settled } from "../support/site.js";
import { refuseWorkers, tally, watchWorkers } from "../support/workers.js";

const browser = session();
const SINGLE_FILE = pathToFileURL(join(DIST, "actio.html")).href;
const SECTION = "system=double-pendulum&view=sections&time=0";
/** Its thousands of points come to more than this. */
const SECTION_BYTES = 100000;

/** x = cos t, with thousands of operations that come to nothing. */
const WAVES = Array.from({ length: 800 }, (_, k) => `cos(x+${k})`).join("+");
const HEAVY = `${textPair(`L = x'^2/2 - x^2/2; x(0) = 1; z = 0; f = z (${WAVES})`)}&duration=2`;
/** Its motion takes minutes. */
const CHAIN = LIMITS.find(({ name }) => name === "coordinates").below;
const ENDLESS = `${textPair(CHAIN)}&duration=10&time=100000`;

/** A paused page at `address`, on which these scripts have run first. */
async function start(address, ...scripts) {
  const page = await browser.blank();
  page.on("pageerror", (error) => browser.errors.push(error.message));
  for (const script of scripts) await page.addInitScript(script);
  await page.goto(`${address}#time=0`);
  await page.waitForFunction(() => window.actio);
  await settled(page);
  return page;
}

async function drawn(page, link) {
  await open(page, link);
  return drawings(page);
}

async function drawnWithoutWorkers(link) {
  return drawn(await start(browser.site.url, refuseWorkers), link);
}

/** Asserts that for a while neither the page nor its workers do anything. */
async function assertIdle(page) {
  const activity = () =>
    page.evaluate(() => [window.framesAsked, window.tally.reports]);
  const before = await activity();
  await page.waitForTimeout(600);
  assert.deepEqual(await activity(), before);
}

test("a section is computed by workers, on the site and from disk, as the page would", async () => {
  const expected = await drawnWithoutWorkers(SECTION);
  for (const address of [browser.site.url, SINGLE_FILE]) {
    const page = await start(address, watchWorkers, instrument);
    assert.equal((await tally(page)).hired, 0);
    assert.deepEqual(await drawn(page, SECTION), expected);
    const { bytes, ended } = await tally(page);
    assert.ok(bytes > SECTION_BYTES, `${bytes} bytes`);
    assert.equal(ended, 0);
    await assertIdle(page);
  }
});

test("workers run from disk in Firefox", async (t) => {
  const firefox = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX,
    defaultViewport: VIEWPORT,
  });
  t.after(() => firefox.close());
  const page = await firefox.newPage();
  await page.goto(`${SINGLE_FILE}#time=0`);
  await page.waitForFunction(() => window.actio);
  await page.evaluate(watchWorkers);
  await open(page, SECTION);
  const { bytes, ended } = await tally(page);
  assert.ok(bytes > SECTION_BYTES, `${bytes} bytes`);
  assert.equal(ended, 0);
});

test("workers run offline", async (t) => {
  const site = await serve();
  t.after(site.close);
  const page = await browser.blank({ serviceWorkers: "allow" });
  await page.addInitScript(watchWorkers);
  await page.goto(`${site.url}#time=0`);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  site.close();
  await page.reload();
  await page.waitForFunction(() => window.actio);
  await open(page, SECTION);
  assert.ok((await tally(page)).bytes > SECTION_BYTES);
});

/** Makes a worker's fourth report throw. */
const CRASH = `
  const send = self.postMessage.bind(self);
  let sent = 0;
  self.postMessage = (...parts) => {
    if (++sent === 4) throw new Error("crash");
    send(...parts);
  };`;

/** Ways to spoil a file of the site. */
const FAULTS = {
  "a policy forbids workers": [
    "index.html",
    (page) => page.replace("default-src", "worker-src 'none'; default-src"),
  ],
  "their script is missing": ["helper.js", () => null],
  "they crash midway": ["helper.js", (script) => script + CRASH],
};

for (const [fault, [file, spoil]] of Object.entries(FAULTS)) {
  test(`the page does the work itself if ${fault}`, async (t) => {
    const site = await serve((name, stored) =>
      name === file ? spoil(String(stored)) : undefined,
    );
    t.after(site.close);
    for (const link of [SECTION, `${HEAVY}&time=1`]) {
      const page = await start(site.url, watchWorkers);
      assert.deepEqual(
        await drawn(page, link),
        await drawnWithoutWorkers(link),
      );
      const { hired, ended } = await tally(page);
      assert.equal(ended, hired);
    }
  });
}

test("a heavy system is drawn from workers' answers as the page would draw it", async () => {
  const page = await start(browser.site.url, watchWorkers);
  const alone = await start(browser.site.url, refuseWorkers);
  for (const view of [
    "motion",
    "statics",
    "action",
    "instant",
    "legendre",
    "modes",
  ]) {
    const link = `${HEAVY}&time=1&view=${view}`;
    const { reports } = await tally(page);
    assert.deepEqual(await drawn(page, link), await drawn(alone, link), view);
    assert.ok((await tally(page)).reports > reports, view);
  }
  const text = async (page) => {
    await open(page, `${HEAVY}&time=1&view=equations`);
    return page.locator(".derivation").textContent();
  };
  assert.equal(await text(page), await text(alone));
});

test("a heavy system plays into its next window, and its path relaxes", async () => {
  const page = await start(browser.site.url);
  await glance(page, `${HEAVY}&speed=4`);
  await clockPasses(page, 2.2, { timeout: 60000 });
  await open(page, `${HEAVY}&view=action`);
  await click(page, "Relax");
  await page.waitForFunction(() => actio.link().includes("bend="));
});

test("the last system's figures fade, and its table is withheld, until a heavy one's come", async () => {
  const page = await start(browser.site.url);
  const opacityBecomes = (wanted) =>
    page.waitForFunction((wanted) => {
      const board = document.querySelector(".board");
      return getComputedStyle(board).opacity === wanted;
    }, wanted);
  await glance(page, ENDLESS);
  await opacityBecomes("0.25");
  const word = page.getByText("Still computing");
  await word.waitFor();
  assert.equal(await page.getByLabel("Window").inputValue(), "10");
  // A click could miss: the sliders above take their true height as they are scrolled past.
  await page.getByRole("button", { name: "Table of values" }).press("Enter");
  assert.match(await page.locator("dialog[open]").innerText(), /Computing/);
  await page.keyboard.press("Escape");
  await open(page, `${HEAVY}&time=1`);
  await opacityBecomes("1");
  assert.ok(await word.isHidden());
});

test("work is dropped when the system changes", async () => {
  const page = await start(browser.site.url, watchWorkers, instrument);
  await glance(page, ENDLESS);
  await page.waitForFunction(() => window.tally.reports > 3);
  assert.equal(await page.locator("main").getAttribute("aria-busy"), "true");
  await open(page, "time=0");
  await assertIdle(page);
});

/** Makes a worker deaf for ever after its third report. */
const HANG = `
  const send = self.postMessage.bind(self);
  let sent = 0;
  self.postMessage = (...parts) => {
    send(...parts);
    if (++sent === 3) for (;;);
  };`;

test("a worker that is stuck in stale work is replaced", async (t) => {
  let served = 0;
  const site = await serve((name, stored) =>
    name === "helper.js" && ++served === 1 ? stored + HANG : undefined,
  );
  t.after(site.close);
  const page = await start(site.url, watchWorkers);
  await glance(page, ENDLESS);
  await page.waitForFunction(() => window.tally.reports === 3);
  await open(page, SECTION);
  await page.waitForFunction(() => window.tally.ended > 0);
  const { ended, bytes } = await tally(page);
  assert.equal(ended, 1);
  assert.ok(bytes > SECTION_BYTES, `${bytes} bytes`);
});

test("a drag gives workers nothing until it rests", async () => {
  const page = await start(browser.site.url, watchWorkers);
  await open(page, SECTION);
  const before = await tally(page);
  const orders = await page.evaluate(async () => {
    // A busy machine must not make the drag seem to rest.
    const { now } = Performance.prototype;
    let clock = performance.now();
    Performance.prototype.now = () => (clock += 1);
    const slider = document.querySelector("input[type=range]");
    for (let move = 0; move < 30; move++) {
      slider.stepUp();
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise(requestAnimationFrame);
      if (move % 2 === 1) await new Promise(requestAnimationFrame);
    }
    const offset = clock - now.call(performance);
    Performance.prototype.now = () => now.call(performance) + offset;
    return window.tally.orders;
  });
  assert.equal(orders, before.orders);
  await settled(page);
  assert.ok((await tally(page)).bytes > before.bytes + SECTION_BYTES);
});

test("workers carry a cloud while it plays, and all of it once it is paused", async () => {
  const page = await start(browser.site.url, watchWorkers);
  await glance(page, "system=pendulum&view=flow");
  await page.waitForFunction(() => window.tally.bytes > 2e6);
  await click(page, "Pause");
  assert.ok("time" in (await pairs(page)));
  assert.equal(await reading(page, "flow"), 20000);
});
