// A phone: what a finger does, and what is on the first screen.
import assert from "node:assert/strict";
import { test } from "node:test";
import { link, open, pairs, session } from "../support/page.js";
import { PLACES } from "../support/places.js";
import { settled } from "../support/site.js";

const browser = session();

const PHONE = {
  viewport: { width: 390, height: 844 },
  hasTouch: true,
  isMobile: true,
};
/** In pixels. A finger that scrolls also strays sideways. */
const SWIPE = [9, -72];
const MOVES = 6;

/** A page, and a function that moves a finger on it from a point by a shift, and lifts it. */
async function touchScreen(address) {
  const page = await browser.visit(address, PHONE);
  const devTools = await page.context().newCDPSession(page);
  const send = (type, touchPoints) =>
    devTools.send("Input.dispatchTouchEvent", { type, touchPoints });
  async function stroke([x, y], [dx, dy]) {
    await send("touchStart", [{ x, y }]);
    for (let move = 1; move <= MOVES && (dx || dy); move++) {
      const share = move / MOVES;
      await send("touchMove", [{ x: x + share * dx, y: y + share * dy }]);
    }
    await send("touchEnd", []);
    await settled(page);
  }
  return { page, stroke };
}

/**
 * Runs in the page. Scrolls an element into sight, and gives a point on it that is clear of
 * handles. The browser moves a touch to a button that is near.
 */
function freePoint(element) {
  const CLEARANCE = 45;
  element.scrollIntoView({ block: "center" });
  const { left, top, width, height } = element.getBoundingClientRect();
  const y = top + 0.55 * height;
  const isClear = (x) =>
    [...element.querySelectorAll(".handle")].every((handle) => {
      const box = handle.getBoundingClientRect();
      return (
        Math.hypot(box.x + box.width / 2 - x, box.y + box.height / 2 - y) >
        CLEARANCE
      );
    });
  const places = [0.8, 0.3, 0.55, 0.03].map((share) => left + share * width);
  return [places.find(isClear), y];
}

test("a swipe on a figure or a slider changes nothing, in any tab", async () => {
  const { page, stroke } = await touchScreen("time=1");
  for (const place of PLACES) {
    await open(page, `${place}&time=1`);
    const before = await link(page);
    const boards = await page.locator(".board:visible").all();
    const slider = page.locator(".rail .slider:visible").first();
    for (const target of [...boards.slice(0, 2), slider]) {
      await stroke(await target.evaluate(freePoint), SWIPE);
    }
    assert.equal(await link(page), before, place);
  }
});

test("a swipe on a slider scrolls the controls, and one on the time leaves it", async () => {
  const { page, stroke } = await touchScreen("time=1");
  const before = await link(page);
  const box = await page.locator(".rail .slider").nth(1).boundingBox();
  await stroke([box.x + 0.8 * box.width, box.y + box.height / 2], SWIPE);
  assert.ok(await page.locator(".rail").evaluate((rail) => rail.scrollTop > 0));
  const time = page.locator(".transport .slider");
  await stroke(await time.evaluate(freePoint), SWIPE);
  assert.equal(await link(page), before);
});

test("a slider follows a tap, and a finger that sets off sideways", async () => {
  const { page, stroke } = await touchScreen("time=1&m=1 in 1..3");
  const box = await page.locator(".rail .slider").first().boundingBox();
  const middle = [box.x + box.width / 2, box.y + box.height / 2];
  const mass = async () => parseFloat((await pairs(page)).m);
  await stroke(middle, [0, 0]);
  assert.ok(Math.abs((await mass()) - 2) < 0.02);
  await stroke(middle, [box.width / 2, -20]);
  assert.equal(await mass(), 3);
});

test("the first screen has the Lagrangian, the hint, the picture and a slider", async () => {
  for (const system of ["oscillator", "double-pendulum"]) {
    const page = await browser.visit(`system=${system}&time=0`, PHONE);
    for (const part of [
      ".formulas math",
      ".advice",
      ".board",
      ".rail .slider",
    ]) {
      const isInSight = await page
        .locator(part)
        .first()
        .evaluate((element) => {
          const own = element.getBoundingClientRect();
          const area = element.closest("main, .rail").getBoundingClientRect();
          return (
            own.height > 0 && own.top >= area.top && own.bottom <= area.bottom
          );
        });
      assert.ok(isInSight, `${part} of the ${system}`);
    }
  }
});

test("a late time is shown whole", async () => {
  const page = await browser.visit("time=100000&duration=100", PHONE);
  const isWhole = (clock) => clock.scrollWidth <= clock.clientWidth;
  assert.ok(await page.locator(".clock").evaluate(isWhole));
});

test("neither a notice nor the invitation lies over any other part of the page", async () => {
  const cases = { ".invitation": "", ".notices": "m=oops&time=0" };
  for (const [selector, address] of Object.entries(cases)) {
    for (const options of [PHONE, {}]) {
      const page = await browser.visit(address, options);
      const own = await page.locator(selector).boundingBox();
      assert.ok(own.height > 20, selector);
      for (const part of ["main", ".rail", ".transport"]) {
        const { y, height } = await page.locator(part).boundingBox();
        assert.ok(y + height <= own.y + 1, `${selector} over ${part}`);
      }
    }
  }
});

test("no title or reading of a panel is cut short, in any tab", async () => {
  const page = await browser.visit("time=1", PHONE);
  const cutShort = (parts) =>
    parts
      .filter((part) => part.scrollWidth > part.clientWidth + 1)
      .map((part) => part.textContent);
  for (const system of ["oscillator", "double-pendulum"]) {
    for (const place of PLACES) {
      await open(page, `system=${system}&${place}&time=1`);
      const parts = page.locator(".panel h2, .status, .terms, .numbers");
      assert.deepEqual(await parts.evaluateAll(cutShort), [], place);
    }
  }
});

test("folding the sliders away gives their room to the figures", async () => {
  const page = await browser.visit("time=1", PHONE);
  const height = async (part) =>
    (await page.locator(part).boundingBox()).height;
  const before = await height("main");
  const fold = page.getByRole("button", { name: "Sliders" });
  await fold.tap();
  assert.ok((await height("main")) > before + 120);
  assert.ok(await page.locator(".formulas math").first().isVisible());
  assert.equal(await page.locator(".rail .slider:visible").count(), 0);
  await fold.tap();
  assert.equal(await height("main"), before);
});

test("a slider that the hint names is a tap away, folded or not", async () => {
  const cases = { "time=1": "ω", "tab=energy&time=1": "damping" };
  for (const [address, word] of Object.entries(cases)) {
    const page = await browser.visit(address, PHONE);
    await page.getByRole("button", { name: "Sliders" }).tap();
    await page.locator(".advice button", { hasText: word }).tap();
    const dial = page.locator(".dial:focus-within", { hasText: word });
    const own = await dial.boundingBox();
    const rail = await page.locator(".rail").boundingBox();
    assert.ok(own.y >= rail.y - 1, word);
    assert.ok(own.y + own.height <= rail.y + rail.height + 1, word);
  }
});

test("the row of views points ahead until its end is in sight", async () => {
  const pointer = (row) => getComputedStyle(row, "::after").visibility;
  const cases = { "view=motion": "visible", "view=modes": "hidden" };
  for (const [address, expected] of Object.entries(cases)) {
    const page = await browser.visit(`${address}&time=1`, PHONE);
    await page.evaluate(async () => {
      await new Promise(requestAnimationFrame);
      await new Promise(requestAnimationFrame);
    });
    assert.equal(await page.locator(".bar nav").evaluate(pointer), expected);
  }
});

test("Lagrange and Hamilton stand side by side", async () => {
  const page = await browser.visit("tab=pictures&time=1", PHONE);
  const boards = await page.locator(".board").all();
  const [left, right] = await Promise.all(boards.map((b) => b.boundingBox()));
  assert.equal(left.y, right.y);
  assert.equal(left.height, right.height);
});
