// The equation over each of the paper's tabs, and the pictures that go with it.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  centre,
  click,
  drag,
  drawings,
  handle,
  near,
  numbers,
  open,
  panel,
  report,
  session,
} from "../support/page.js";
import { PLACES } from "../support/places.js";
import { PHONE, settled } from "../support/site.js";

const browser = session();
/** The thrown mass has a list of readings in place of an equation. */
const THROWN = /tab=(plane|space)/;
const PAPERS = PLACES.filter(
  (place) =>
    /statics|action|instant|legendre|trajectory/.test(place) &&
    !THROWN.test(place),
);
/** x = 1.5 cos 2t and p = −3 sin 2t. */
const SPRING = "F=0&b=0&time=0";

/** Runs in the page. What is wrong with the equation, if anything. */
function faults() {
  const stage = document.querySelector("main").getBoundingClientRect();
  const terms = [...document.querySelectorAll(".law .term")];
  const found = terms.length < 2 ? ["too few terms"] : [];
  for (const term of terms) {
    const { left, right, top, bottom } = term.getBoundingClientRect();
    const isWithin = left >= stage.left && right <= stage.right;
    const isInSight = top >= stage.top && bottom <= stage.bottom;
    if (!isWithin || !isInSight || !term.checkVisibility()) {
      found.push(`out of sight: ${term.textContent}`);
    }
    if (!/[a-z]{3}/.test(term.querySelector(".meaning").textContent)) {
      found.push(`no words: ${term.textContent}`);
    }
  }
  return found;
}

test("each of the paper's tabs has its equation in sight on a phone, with words for each term", async () => {
  const page = await browser.visit("time=1", PHONE);
  for (const system of ["oscillator", "double-pendulum"]) {
    for (const place of PAPERS) {
      await open(page, `system=${system}&${place}&time=1`);
      assert.deepEqual(await page.evaluate(faults), [], `${system} ${place}`);
      const text = await page.locator("main").innerText();
      assert.doesNotMatch(text, /[ξπφ𝜉𝜋𝜑]|the p(aper|rinciple)/iu, place);
    }
  }
});

test("the equation stays with chosen panels, in Present, and for a link to the report alone", async () => {
  const page = await browser.visit("view=instant&panels=integrands");
  assert.deepEqual(await page.evaluate(faults), []);
  await open(page, "view=instant&panels=report");
  assert.deepEqual(await page.evaluate(faults), []);
  assert.ok(await page.locator(".vacant").isHidden());
  await open(page, "view=instant");
  await page.keyboard.press("p");
  await settled(page);
  assert.deepEqual(await page.evaluate(faults), []);
});

test("a finger moves the end of the interval, and the gain stays the impulse", async () => {
  const page = await browser.visit(`view=instant&${SPRING}`, PHONE);
  const devTools = await page.context().newCDPSession(page);
  const touch = (type, touchPoints) =>
    devTools.send("Input.dispatchTouchEvent", { type, touchPoints });
  const [x, y] = await centre(handle(page, "End of the interval"));
  await touch("touchStart", [{ x, y }]);
  for (const dx of [20, 40, 60]) await touch("touchMove", [{ x: x + dx, y }]);
  await touch("touchEnd", []);
  const { values } = await report(page);
  const [, start, end] = await numbers(page, "weights");
  assert.ok(end > 2.5);
  const gained = 3 * (Math.sin(2 * start) - Math.sin(2 * end));
  assert.equal(values.length, 2);
  for (const value of values) near(value, gained, 1e-4);
});

test("the weights come into sight once they say something, or a link names them", async () => {
  const page = await browser.visit("view=instant");
  const weights = panel(page, "distribution");
  assert.equal(await weights.count(), 0);
  await click(page, "+ Bump");
  await weights.waitFor();
  await click(page, "Remove last");
  await weights.waitFor({ state: "detached" });
  await open(page, "view=instant&panels=distribution");
  assert.ok(await weights.isVisible());
});

test("a bent path has more action than the true motion, and its body moves", async () => {
  const page = await browser.visit(`view=action&${SPRING}&interval=0,1`);
  await drag(page, handle(page, "Control point 3"), 0, 50);
  const { values, conclusion } = await report(page);
  near(values[1], -1.125 * Math.sin(4), 1e-4);
  assert.ok(values[0] > values[1]);
  assert.match(conclusion, /same ends, the true motion has less/);
  await drag(page, handle(page, "Control point 7"), 0, -30);
  assert.match((await report(page)).conclusion, /ends differ/);

  const before = await drawings(page);
  await page.locator(".transport").getByRole("slider").press("ArrowRight");
  assert.notEqual((await drawings(page)).system.hash, before.system.hash);
});

test("the affine tabs have sliders for any system, and no control that does nothing", async () => {
  const page = await browser.visit(
    "system=double-pendulum&view=statics&tab=grid",
  );
  const rail = page.locator(".rail");
  await rail.getByRole("slider", { name: "spacing of the grid" }).fill("2");
  assert.deepEqual((await report(page)).texts, [
    "16.000",
    "16 × 0.75",
    "8 × 0.5",
  ]);
  const dead = /Coordinate shown|Pin curves|Table of values/;
  assert.doesNotMatch(await rail.innerText(), dead);
  await open(page, "system=double-pendulum&view=statics");
  assert.match(await rail.innerText(), dead);
});
