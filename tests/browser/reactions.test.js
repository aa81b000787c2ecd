// Constraints in the overview: their forces, and starts that keep to them.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  board,
  centre,
  click,
  drag,
  handle,
  near,
  open,
  pairs,
  panel,
  reading,
  saved,
  session,
  textPair,
} from "../support/page.js";
import { PHONE, settled } from "../support/site.js";

const browser = session();

const LAPTOP = { viewport: { width: 1366, height: 768 } };
const PENDULUM = `L = x'^2 + y'^2 - 20 y
constraint x^2 + y^2 = l^2 # tension
l = 1 in 0.5..2; x(0) = 0.6; y(0) = -0.8`;
const BALL = `L = y'^2/2 - 2 y; constraint y >= 0 bounce 0.5; y(0) = 1
plot K = y'^2/2 # kinetic
draw mass (0, y)`;

const visit = (text, options = LAPTOP) =>
  browser.visit(`${textPair(text)}&time=0`, options);

/** The start of the page's system, with its text and its notes. */
async function start(page) {
  const { text } = await pairs(page);
  return page.evaluate((text) => {
    const system = actio.system(text);
    return { ...system.trajectory([0])[0], notes: system.notes, text };
  }, text);
}

/** Counts the notes that come from now on, however briefly. */
function watchNotes(page) {
  return page.evaluate(() => {
    window.notesSeen = 0;
    const count = () => {
      window.notesSeen += document.querySelectorAll(".notes li").length;
    };
    const everything = { subtree: true, childList: true };
    new MutationObserver(count).observe(document.body, everything);
  });
}

test("a dragged bob stays on its rod, whose tension is the weight along it", async () => {
  const page = await visit(PENDULUM);
  near(await reading(page, "reactions"), 16, 0.05);
  await click(page, "Edit");
  await settled(page);
  await watchNotes(page);
  await drag(page, handle(page, "The mass"), -90, 25);
  const { q, text } = await start(page);
  near(Math.hypot(...q), 1, 1e-12);
  assert.ok(q[0] < 0.45, text);
  assert.doesNotMatch(text, /'\(0\)/);
  assert.equal(await page.evaluate(() => window.notesSeen), 0);
  await open(page, `${textPair(text)}&time=0`);
  near(await reading(page, "reactions"), -20 * q[1], 0.1);
});

test("the sliders of the rod and of the start keep to the constraint", async () => {
  const page = await visit(PENDULUM);
  const slider = (name) => page.locator(".rail").getByRole("slider", { name });
  await drag(page, slider(/^l\b/), 40, 0);
  const longer = await start(page);
  assert.ok(Math.hypot(...longer.q) > 1.2, longer.text);
  near(longer.q[0] / longer.q[1], -0.75, 1e-6);
  assert.deepEqual(longer.notes, []);

  await drag(page, slider(/x\(0\)/), -10, 0);
  const moved = await start(page);
  assert.notEqual(moved.q[0], longer.q[0]);
  near(Math.hypot(...moved.q), Math.hypot(...longer.q), 1e-12);
  assert.deepEqual(moved.notes, []);
});

test("a finger cannot put a ball through the floor", async () => {
  const page = await visit(BALL, PHONE);
  const [x, y] = await centre(handle(page, "The mass"));
  const box = await board(page, "system").boundingBox();
  const devTools = await page.context().newCDPSession(page);
  const send = (type, touchPoints) =>
    devTools.send("Input.dispatchTouchEvent", { type, touchPoints });
  await send("touchStart", [{ x, y }]);
  for (const share of [0.25, 0.5, 0.75, 1]) {
    await send("touchMove", [{ x, y: y + share * (box.y + box.height - y) }]);
  }
  await send("touchEnd", []);
  await settled(page);
  const { q, notes } = await start(page);
  near(q[0], 0, 1e-12);
  assert.deepEqual(notes, []);
});

test("a plotted quantity follows the pointer's time, and ends the file's rows", async () => {
  const page = await visit(BALL);
  const box = await board(page, "plots").boundingBox();
  await page.mouse.click(box.x + 0.25 * box.width, box.y + box.height / 2);
  const kinetic = await reading(page, "plots");
  const time = Number((await pairs(page)).time);
  assert.ok(time > 0.1 && time < 1, `${time}`);
  near(kinetic, 2 * time ** 2, 0.02);

  await click(page, "Table of values");
  const save = page.getByRole("button", { name: "Save as CSV" });
  const [headings] = String(await saved(page, save)).split("\r\n");
  assert.match(headings, /"energy E","multiplier λ","kinetic K"$/);
});

test("only a constrained system has the panel of forces, and Present shows it", async () => {
  const page = await visit(PENDULUM);
  await click(page, "Present");
  const shown = page.locator(".panel:not([hidden])");
  const ids = (all) => all.map((element) => element.dataset.panel);
  assert.deepEqual(await shown.evaluateAll(ids), ["system", "reactions"]);
  await open(page, "system=oscillator&time=0");
  assert.equal(await panel(page, "reactions").count(), 0);
});

test("the dot of the phase portrait moves the bob along its circle", async () => {
  const page = await visit(PENDULUM);
  await drag(page, handle(page, "State: x and"), -25, -20);
  const { q, v, notes, text } = await start(page);
  assert.ok(q[0] < 0.55 && v[0] > 0.1, text);
  near(Math.hypot(...q), 1, 1e-12);
  near(q[0] * v[0] + q[1] * v[1], 0, 1e-12);
  assert.deepEqual(notes, []);
});
