// What is largest, what Present shows, and what one click compares.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  click,
  near,
  open,
  pairs,
  panel,
  readings,
  session,
} from "../support/page.js";
import { PLACES } from "../support/places.js";
import { settled } from "../support/site.js";

const browser = session();

const PHONE = {
  viewport: { width: 390, height: 844 },
  hasTouch: true,
  isMobile: true,
};

/** The area of each figure in sight, by its panel's id. */
async function areas(page) {
  const entries = (boards) =>
    boards.map((board) => [
      board.closest("[data-panel]").dataset.panel,
      board.clientWidth * board.clientHeight,
    ]);
  const boards = page.locator(".board:visible");
  return Object.fromEntries(await boards.evaluateAll(entries));
}

function scrolls(page) {
  const isTall = (stage) => stage.scrollHeight > stage.clientHeight + 1;
  return page.locator("main").evaluate(isTall);
}

test("the system is the largest panel of the overview, in a shape that suits it", async () => {
  const page = await browser.visit("time=1");
  const isFlat = { oscillator: true, chain: true, "double-pendulum": false };
  for (const [name, flat] of Object.entries(isFlat)) {
    await open(page, `system=${name}&time=1`);
    const { system, ...others } = await areas(page);
    assert.deepEqual(Object.keys(others), ["phase", "constitutive", "history"]);
    assert.ok(system > 1.4 * Math.max(...Object.values(others)), name);
    const { width, height } = await panel(page, "system").boundingBox();
    assert.equal(width > 2 * height, flat, name);
    assert.ok(!(await scrolls(page)), name);
  }
});

test("a link that names the overview's energy panel shows it", async () => {
  const page = await browser.visit("panels=phase,energy&time=1");
  assert.deepEqual(Object.keys(await areas(page)), ["phase", "energy"]);
});

test("Present shows one or two large figures in every tab", async () => {
  const page = await browser.visit("time=1");
  await click(page, "Present");
  const screen = page.viewportSize();
  for (const place of PLACES.filter((place) => !place.includes("equations"))) {
    await open(page, `${place}&time=1`);
    const shown = Object.values(await areas(page));
    assert.ok([1, 2].includes(shown.length), place);
    assert.ok(Math.min(...shown) > (screen.width * screen.height) / 9, place);
    assert.ok(!(await scrolls(page)), place);
  }
});

test("the buttons under presented panels bring in the others, and the last cannot go", async () => {
  const page = await browser.visit("time=1");
  await click(page, "Present");
  const row = page.getByRole("group", { name: "Panels in sight" });
  for (const name of ["Energy", "The system", "Phase portrait", "Energy"]) {
    await click(row, name);
  }
  assert.equal((await pairs(page)).panels, "energy");
  await click(row, "Usual layout");
  assert.deepEqual(Object.keys(await areas(page)), ["system", "phase"]);
});

test("two chosen panels fit a phone, and a tap brings back the rest", async () => {
  const page = await browser.visit("panels=system,constitutive&time=1", PHONE);
  assert.ok(!(await scrolls(page)));
  await page.getByRole("button", { name: "Usual layout" }).tap();
  await settled(page);
  assert.equal(Object.keys(await areas(page)).length, 4);
});

test("the views are in two groups, and a phone scrolls to the view and tab that are open", async () => {
  const page = await browser.visit("tab=integrators", PHONE);
  const views = page.getByRole("navigation", { name: "Views" });
  const tools = views.getByRole("group", { name: "Tools" }).getByRole("button");
  const names = ["Flow", "Sections", "Response", "Modes"];
  assert.deepEqual(await tools.allInnerTexts(), names);
  const areCurrentInSight = () =>
    [...document.querySelectorAll("nav [aria-current]")].every((button) => {
      const { left, right } = button.getBoundingClientRect();
      return left >= 0 && right <= innerWidth;
    });
  await page.waitForFunction(areCurrentInSight);
  await open(page, "view=modes");
  await page.waitForFunction(areCurrentInSight);
});

test("one click takes the drive away, leaves the damping, and gives the drive back", async () => {
  const page = await browser.visit("time=0&x'(0)=2");
  const force = async () => (await readings(page, "history"))[2];
  await click(page, "Make it undriven");
  near(await force(), -0.3 * 2, 0.001);
  await page.getByRole("slider", { name: "mass" }).press("PageUp");
  await click(page, "Drive it again");
  near(await force(), 1.5 - 0.3 * 2, 0.001);
  await click(page, "Make it undriven");
  await open(page, "system=pendulum");
  assert.ok(await page.getByRole("button", { name: "Drive it" }).isHidden());
});

test("Action says how a force enters the comparison, and one click turns it off", async () => {
  const page = await browser.visit("view=action&time=0");
  assert.match(
    await page.locator(".caption").innerText(),
    /Under an external force/,
  );
  await click(page, "Turn the force off");
  await page.locator(".advice").waitFor();
  assert.equal((await pairs(page)).f_x, "0");
  await open(page, "view=action&F=0&b=0");
  await page.locator(".advice").waitFor();
});

test("another view opens at its top", async () => {
  const page = await browser.visit("time=0", PHONE);
  await panel(page, "history").scrollIntoViewIfNeeded();
  await page.getByRole("button", { name: "Statics" }).tap();
  await page.waitForFunction(
    () => document.querySelector("main").scrollTop === 0,
  );
});
