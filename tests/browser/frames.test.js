// What a frame does to the page while a slider moves, and what it leaves alone.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  drawings,
  glance,
  link,
  open,
  panel,
  reading,
  session,
} from "../support/page.js";
import { PLACES } from "../support/places.js";
import { instrument, settled } from "../support/site.js";

const browser = session();

const PHONE = { viewport: { width: 390, height: 844 } };
const MOVES = 8;

/** The attributes that may change in a drag, by the elements that have them. */
const MOVING_PARTS = {
  style: ".filled",
  min: ".own input",
  max: ".own input",
  step: ".own input",
  class: ".value, dd",
  "aria-valuetext": ".transport input",
  "aria-busy": "main",
  "aria-hidden": "progress",
  value: "progress",
};

/** Runs in the page. It presses the first slider, and moves it through `values`, one a frame. */
async function slide(values) {
  const slider = document.querySelector(
    ".rail section:not(.own) input[type=range]",
  );
  dispatchEvent(new PointerEvent("pointerdown", { isPrimary: true }));
  for (const value of values) {
    slider.value = value;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await new Promise(requestAnimationFrame);
  }
}

function letGo(page) {
  return page.evaluate(() =>
    dispatchEvent(new PointerEvent("pointerup", { isPrimary: true })),
  );
}

/** So many stops of the first slider, from `start` up. */
function stops(start, count) {
  return Array.from({ length: count }, (_, n) => (start + n / 100).toFixed(2));
}

/** Runs in the page. It lists in `upsets` each stray attribute, and each content that is replaced. */
function watchMutations(movingParts) {
  window.upsets = [];
  function upset({ target, attributeName, addedNodes }, records) {
    if (attributeName) {
      const movers = movingParts[attributeName];
      return !(movers && target.matches(movers)) && attributeName;
    }
    // A sentence or a handle may come or go, but nothing is made again.
    const empties = (other) =>
      other.target === target && other.removedNodes.length > 0;
    return addedNodes.length > 0 && records.some(empties) && "content";
  }
  window.watcher = new MutationObserver((records) => {
    for (const record of records) {
      const what = upset(record, records);
      if (!what) continue;
      window.upsets.push(`${what} of ${record.target.cloneNode().outerHTML}`);
    }
  });
  window.watcher.observe(document, {
    subtree: true,
    childList: true,
    attributes: true,
  });
}

/** Every number and sentence beside the figures. */
function words(page) {
  const parts = ".status, .law, .numbers, .value, .panel > .unseen";
  return page.locator(parts).allTextContents();
}

for (const system of ["oscillator", "double-pendulum"]) {
  test(`a drag of the ${system} changes only words and moving parts, in every view`, async () => {
    const page = await browser.visit();
    const found = {};
    for (const place of PLACES) {
      await glance(page, `system=${system}&${place}`);
      // The first moves enable Undo, and leave behind the results of any long job.
      await page.evaluate(slide, stops(1.1, MOVES));
      await page.evaluate(watchMutations, MOVING_PARTS);
      await page.evaluate(slide, stops(1.2, MOVES));
      const upsets = await page.evaluate(() => {
        window.watcher.disconnect();
        return window.upsets;
      });
      if (upsets.length > 0) found[place] = [...new Set(upsets)];
      assert.match(await link(page), /m1?=1\.27/);
      await letGo(page);
    }
    assert.deepEqual(found, {});
  });
}

test("numbers are exact as soon as a drag rests", async () => {
  const page = await browser.visit("tab=energy&time=0&x'(0)=2");
  await page.evaluate(slide, stops(1.95, 6));
  // m v²/2 + k x²/2, with m = 2, k = 4 and x = 1.5.
  assert.equal(await reading(page, "energy"), 8.5);
  await letGo(page);

  for (const view of ["instant", "equations"]) {
    await open(page, `view=${view}&time=2`);
    const before = await words(page);
    await page.evaluate(slide, stops(1.5, MOVES));
    await settled(page);
    const resting = await words(page);
    await letGo(page);
    const again = await browser.visit(await link(page));
    assert.notDeepEqual(resting, before);
    assert.deepEqual(resting, await words(again));
  }
});

test("the inputs of one frame ask for one frame, and then the page sleeps", async () => {
  const page = await browser.blank();
  await page.addInitScript(instrument);
  await page.goto(`${browser.site.url}#time=2`);
  await page.waitForFunction(() => window.actio);
  await settled(page);
  // The rest of the module may still arrive, and ask for a frame of its own.
  await page.waitForLoadState("networkidle");
  const asked = await page.evaluate(
    (values) => {
      const slider = document.querySelector(".dial input[type=range]");
      const before = window.framesAsked;
      for (const value of values) {
        slider.value = value;
        slider.dispatchEvent(new Event("input", { bubbles: true }));
      }
      return window.framesAsked - before;
    },
    stops(1.5, MOVES),
  );
  assert.equal(asked, 1);
  await letGo(page);
  await settled(page);
  const before = await page.evaluate(() => window.framesAsked);
  await page.waitForTimeout(200);
  assert.equal(await page.evaluate(() => window.framesAsked), before);
});

test("a panel out of sight sits out a drag, and is right when it is wanted", async () => {
  const page = await browser.visit("time=2", PHONE);
  const wants = {
    release: () => letGo(page),
    printing: () =>
      page.evaluate(() => dispatchEvent(new Event("beforeprint"))),
    scrolling: () => panel(page, "history").scrollIntoViewIfNeeded(),
  };
  let mass = 1;
  for (const [name, want] of Object.entries(wants)) {
    const before = await drawings(page);
    mass += 1;
    await page.evaluate(slide, stops(mass, MOVES));
    const during = await drawings(page);
    assert.notDeepEqual(during.phase, before.phase);
    assert.deepEqual(during.history, before.history);

    await want();
    assert.notDeepEqual((await drawings(page)).history, before.history, name);
    const shown = await reading(page, "history");
    await letGo(page);
    const again = await browser.visit(await link(page), PHONE);
    assert.deepEqual(await drawings(page), await drawings(again), name);
    assert.ok(Math.abs(shown - (await reading(again, "history"))) < 0.01, name);
  }
});
