// Each stated limit, just below and far above.
// The caps are generous: they catch a hang, and measure nothing.
import assert from "node:assert/strict";
import { test } from "node:test";
import { LIMITS } from "../support/limits.js";
import {
  click,
  glance,
  link,
  notices,
  pairs,
  pick,
  session,
  textPair,
} from "../support/page.js";
import { instrument, megabytes } from "../support/site.js";

const browser = session();
const CAP = { timeout: 90000 };
const MEGABYTES = 256;
/** Between them they integrate, derive, carry ensembles and run jobs. */
const VIEWS = ["motion", "equations", "flow", "sections"];

/** Declares a test that gets a page, and must stay within the caps on time and memory. */
function capped(name, use) {
  test(name, CAP, async () => {
    const page = await browser.visit("time=0", {
      viewport: { width: 900, height: 600 },
    });
    await page.addInitScript(instrument);
    await page.reload();
    await page.waitForFunction(() => window.actio);
    await use(page);
    const used = await megabytes(page);
    assert.ok(used <= MEGABYTES, `${used} MB`);
  });
}

for (const { name, below, above, named } of LIMITS) {
  capped(`the limit on ${name}`, async (page) => {
    const start = (text) => actio.system(text).trajectory([0]);
    await assert.rejects(page.evaluate(start, above), named);

    for (const view of VIEWS) {
      await glance(page, `${textPair(below)}&duration=0.1&time=0&view=${view}`);
    }
    assert.equal((await pairs(page)).text, below);
    assert.equal(await notices(page), "");

    await glance(page, textPair(above.slice(0, 30000)));
    await page.locator(".notices, .ending").getByText(named).waitFor();
  });
}

/** Opens a link, and gives the most sliders that come at once, when there are so many `dials`. */
function mostAddedAtOnce({ fragment, dials }) {
  const count = () => document.querySelectorAll(".dial").length;
  return new Promise((resolve) => {
    let [before, most] = [count(), 0];
    const observer = new MutationObserver(() => {
      most = Math.max(most, count() - before);
      before = count();
      if (before >= dials) resolve(most);
    });
    observer.observe(document.body, { childList: true, subtree: true });
    actio.open(fragment);
  });
}

capped("many sliders and long formulas come in shares", async (page) => {
  const { below } = LIMITS.find(({ name }) => name === "parameters");
  const fragment = `${textPair(below)}&time=0`;
  const most = await page.evaluate(mostAddedAtOnce, { fragment, dials: 200 });
  assert.ok(most <= 60, `${most} at once`);

  await glance(page, `${textPair(`L = x'^2 - ${"a x ".repeat(4000)}`)}&time=0`);
  const formulas = page.locator(".formulas");
  await formulas.getByText("…").waitFor();
  assert.ok((await formulas.locator("mi").count()) <= 500);
});

capped("a formula that is cut short says where the rest is", async (page) => {
  const hints = page.getByText(/cut short/);
  await glance(page, "view=equations&time=0");
  assert.equal(await hints.count(), 0);

  const waves = Array.from({ length: 200 }, (_, i) => `cos(x + ${i})`);
  const text = `L = x'^2 - ${waves.join(" - ")}`;
  await glance(page, `${textPair(text)}&view=equations&time=0`);
  await page.getByText(/system text has all/).waitFor();
  await page
    .getByText(/copy from Equations/)
    .first()
    .waitFor();
});

capped("an edit of a heavy system cannot make it singular", async (page) => {
  const text = LIMITS.at(-1).below.replace("L = ", "m = 1; L = m ");
  await glance(page, `${textPair(text)}&duration=0.1&time=0&m=0`);
  assert.match(await notices(page), /singular/);
});

capped("the limits on links", async (page) => {
  await glance(page, `m=${"0".repeat(99990)}3&k=2`);
  assert.equal((await pairs(page)).k, "2");
  assert.match(await notices(page), /20,000/);

  const heavy = `${textPair(LIMITS.at(-1).below)}&duration=0.1&time=0`;
  const deep = `&f=${"F13(".repeat(9)}x${")".repeat(9)}`;
  for (const bad of ["&x(0)=(", deep, "&x(0)=2&y=(", "&draw=mass(x,0)"]) {
    const pairsInEach = bad.match(/&/g).length;
    await glance(page, heavy + bad.repeat(390 / pairsInEach));
    assert.match(await notices(page), /left out/);
  }

  const before = await link(page);
  const tooLong = `m=${"1".repeat(5e6)}`;
  const tooMany = heavy + "&m=1".repeat(20000);
  for (const far of [tooLong, tooMany]) {
    await glance(page, far);
    assert.match(await notices(page), /100,000 characters or 400 pairs/);
  }
  assert.equal(await link(page), before);
});

function lesson(steps) {
  const step = "step: One more\nscene: m=2\nsay: Look.\n";
  return `actio lesson 1\n${step.repeat(steps)}`;
}

capped("the limits on lessons and files", async (page) => {
  const shows = async (text, words) => {
    await pick(page.locator(".editor"), Buffer.from(text));
    await page
      .locator(".lesson, .notices, .complaint")
      .getByText(words)
      .waitFor();
  };
  await click(page, "Edit");
  await shows(lesson(100), /1 of 100/);
  await shows(lesson(10000), /limit of 100\./);
  await shows("x".repeat(399999), /20,000/);
  await shows("x".repeat(2e7), /400 kB/);
});
