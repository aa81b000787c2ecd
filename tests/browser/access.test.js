import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import {
  centre,
  click,
  glance,
  handle,
  link,
  number,
  pairs,
  panel,
  session,
} from "../support/page.js";
import { PLACES } from "../support/places.js";
import { settled } from "../support/site.js";

const browser = session();

const RULES = [
  "wcag2a",
  "wcag2aa",
  "wcag21a",
  "wcag21aa",
  "wcag22aa",
  "best-practice",
];
/** The tabs that have nothing to drag. */
const WITHOUT_HANDLES = ["derivation", "integrators"];
/** The buttons that open a dialog or change the whole page. */
const OPENERS = [
  "Share",
  "Lessons",
  "Help",
  "Table of values",
  "Mass on a spring",
  "Present",
];

/** What axe finds on the page, each with the `place` and its first few elements. */
async function violations(page, place) {
  const options = {
    runOnly: { type: "tag", values: RULES },
    resultTypes: ["violations"],
  };
  const result = await page.evaluate(
    (options) => window.axe.run(options),
    options,
  );
  return result.violations.map(({ id, nodes }) => {
    const targets = nodes.slice(0, 3).map((node) => node.target);
    return `${place} ${id}: ${targets.join(" ")}`;
  });
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing in any view or dialog, ${colorScheme}`, async () => {
    const page = await browser.visit("", {
      colorScheme,
      reducedMotion: "reduce",
    });
    await page.evaluate(axe.source);
    const found = await violations(page, "start");
    for (const place of [...PLACES, "lesson=paths&page=2", "text=L%3D(&m=x"]) {
      await glance(page, place);
      found.push(...(await violations(page, place)));
    }
    await glance(page, "F=0&x(0)=0&time=0");
    found.push(...(await violations(page, "a push")));
    await click(page, "Mass on a spring");
    for (const name of [
      "Keep the present",
      /^Keep$/,
      "Remove",
      "Type your own",
    ]) {
      await click(page, name);
      found.push(...(await violations(page, name)));
    }
    await page.keyboard.press("Escape");
    await glance(page, "time=0");
    for (const name of OPENERS) {
      await click(page, name);
      found.push(...(await violations(page, name)));
      await page.keyboard.press("Escape");
    }
    assert.deepEqual(found, []);
  });
}

async function tabToHandle(page) {
  await page.locator("main").focus();
  for (let presses = 0; presses < 30; presses++) {
    const focused = await page.evaluate(() => document.activeElement.className);
    if (focused === "handle") return;
    await page.keyboard.press("Tab");
  }
}

/** A key that changes the scene from the first handle of a place. */
function workingKey(place) {
  if (place.includes("modes")) return "Enter";
  if (place.includes("action")) return "ArrowUp";
  return "Shift+ArrowLeft";
}

test("every view is reached and worked by keyboard alone, and every figure is described", async () => {
  const page = await browser.visit("", { reducedMotion: "reduce" });
  assert.equal((await pairs(page)).time, "0");
  await page.keyboard.press("2");
  assert.equal((await pairs(page)).view, "statics");

  const hasHandles = (place) =>
    !WITHOUT_HANDLES.some((tab) => place.endsWith(`tab=${tab}`));
  for (const place of PLACES.filter(hasHandles)) {
    await glance(page, `${place}&time=0`);
    const descriptions = page.locator(".panel:visible .unseen");
    for (const description of await descriptions.allTextContents()) {
      assert.ok(description.length > 20, place);
    }
    await tabToHandle(page);
    const outline = await page.evaluate(
      () => getComputedStyle(document.activeElement).outlineStyle,
    );
    assert.equal(outline, "solid", place);
    const before = await link(page);
    await page.keyboard.press(workingKey(place));
    assert.notEqual(await link(page), before, place);
  }
});

test("on a phone a finger drags, a cancelled touch frees the drag, and the picture stays in sight", async () => {
  const page = await browser.visit("time=0", {
    viewport: { width: 390, height: 844 },
    hasTouch: true,
    isMobile: true,
    deviceScaleFactor: 2,
  });
  const devTools = await page.context().newCDPSession(page);
  const touch = (type, ...points) => {
    const touchPoints = points.map(([x, y], id) => ({ x, y, id }));
    return devTools.send("Input.dispatchTouchEvent", { type, touchPoints });
  };
  const [x, y] = await centre(handle(page, "State"));
  await touch("touchStart", [x, y]);
  await touch("touchMove", [x - 30, y - 30]);
  await touch("touchStart", [x - 30, y - 30], [60, y]);
  await touch("touchMove", [x - 60, y - 30], [70, y]);
  await touch("touchCancel");
  await settled(page);
  assert.ok((await number(page, "x(0)")) < 1);
  const scrolled = await page
    .locator("main")
    .evaluate((main) => main.scrollTop);
  assert.equal(scrolled, 0);

  const slider = page.getByRole("slider", { name: "initial velocity" });
  await slider.scrollIntoViewIfNeeded();
  const picture = panel(page, "system").locator("canvas").first();
  const { top, density } = await picture.evaluate((canvas) => ({
    top: canvas.getBoundingClientRect().top,
    density: canvas.width / canvas.clientWidth,
  }));
  assert.ok(top > 0);
  assert.equal(density, 2);
});

/** Runs in the page. Gives the class of each part that is wider than its room. */
function overflowing() {
  const parts = document.querySelectorAll("html, main, .bar, .transport");
  const isTooWide = (part) => part.scrollWidth > part.clientWidth + 1;
  return [...parts].filter(isTooWide).map((part) => part.className);
}

test("at 200% zoom and at 320 pixels nothing runs off the side", async () => {
  const zoomed = { width: 683, height: 384 };
  const narrow = { width: 320, height: 568 };
  for (const viewport of [zoomed, narrow]) {
    const page = await browser.visit("time=0", { viewport });
    for (const place of PLACES) {
      await glance(page, `${place}&time=0`);
      assert.deepEqual(await page.evaluate(overflowing), [], place);
    }
  }
});
