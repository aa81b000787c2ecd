// No label is cut off or lies over another, on any screen.
import assert from "node:assert/strict";
import { test } from "node:test";
import { inspectLabels, watchedPage } from "../support/labels.js";
import { click, glance, open, panel, session } from "../support/page.js";
import { PLACES } from "../support/places.js";
import { PHONE, settled } from "../support/site.js";

const browser = session();

const SCREENS = { "a phone": PHONE, "a laptop": {}, Present: {} };
/** `SYSTEMS=truss,chain` tries others. */
const SYSTEMS = process.env.SYSTEMS?.split(",") ?? [
  "oscillator",
  "double-pendulum",
  "kepler",
];
/** These fill a plane with points for seconds, under labels that are there from the start. */
const SLOW = /view=sections/;

async function faults(page, place) {
  const found = await page.evaluate(inspectLabels);
  assert.ok(found.inText > 10, place);
  const hasFigures = !place.includes("view=equations");
  assert.equal(found.onCanvases > 0, hasFigures, place);
  return found.faults;
}

for (const [name, options] of Object.entries(SCREENS)) {
  test(`no label of any tab is cut off or overlaps, on ${name}`, async () => {
    const page = await watchedPage(browser, "time=1", options);
    if (name === "Present") await page.keyboard.press("p");
    const found = new Map();
    for (const system of SYSTEMS) {
      for (const place of PLACES) {
        const link = `system=${system}&${place}&time=1`;
        await (SLOW.test(place) ? glance : open)(page, link);
        for (const fault of await faults(page, link)) found.set(fault, link);
      }
    }
    assert.equal(
      await page.locator(".presenting").count(),
      Number(name === "Present"),
    );
    assert.deepEqual(Object.fromEntries(found), {});
  });
}

test("labels that move keep clear all through a swing, beside pinned curves too", async () => {
  const page = await watchedPage(browser, "time=0");
  await click(page, "Pin curves");
  await page.getByRole("slider", { name: "mass" }).press("End");
  const pinned = (await page.evaluate(() => actio.link())).replace(
    /&time=[^&]*/,
    "",
  );
  const found = [];
  for (let step = 0; step < 24; step++) {
    await glance(page, `${pinned}&time=${0.3 * step}`);
    found.push(...(await faults(page, `step ${step}`)));
  }
  assert.deepEqual(found, []);
});

test("the check finds each kind of fault", async () => {
  const page = await watchedPage(browser, "time=1");
  await page.evaluate(() => {
    const canvas = document.querySelector("[data-panel=phase] canvas");
    const pen = canvas.getContext("2d");
    pen.resetTransform();
    pen.font = "14px serif";
    pen.fillText("under", 120, 90);
    pen.fillText("over", 130, 94);
    pen.fillText("beyond", canvas.width - 10, 60);
    document.querySelector(".dial .label").style.width = "8px";
    const title = document.querySelector("[data-panel=phase] [data-about]");
    const twin = title.parentElement.insertBefore(title.cloneNode(), title);
    twin.style.position = "absolute";
    twin.textContent = "Twin";
  });
  const { faults } = await page.evaluate(inspectLabels);
  for (const fault of [
    "phase: “under” overlaps “over”",
    "phase: “beyond” is cut off",
    "“mass” is cut off",
    "“Twin” overlaps “Phase portrait”",
  ]) {
    assert.ok(faults.includes(fault), `${fault} is not among ${faults}`);
  }
});

/** Runs in the page. The darkest red in each of some boxes of a canvas. */
function darkest(canvas, boxes) {
  const pen = canvas.getContext("2d");
  return boxes.map(([left, top, right, bottom]) => {
    const { data } = pen.getImageData(
      left,
      top,
      right - left + 1,
      bottom - top + 1,
    );
    return Math.min(...data.filter((_, at) => at % 4 === 0));
  });
}

test("the usual painting has its letters where the check sees them", async () => {
  const link = "system=double-pendulum&time=1";
  const canvas = (page) => panel(page, "phase").locator("canvas");
  const watched = await watchedPage(browser, link);
  await settled(watched);
  const boxes = await canvas(watched).evaluate(({ labels }) =>
    labels.flatMap(({ boxes }) => boxes),
  );
  const usual = await browser.visit(link);
  const reds = await canvas(usual).evaluate(darkest, boxes);
  assert.ok(reds.length > 8);
  // Paper is 255 and the grid 236. The palest ink of a label is 191.
  assert.ok(Math.max(...reds) < 215, `${reds}`);
});
