import assert from "node:assert/strict";
import { test } from "node:test";
import {
  addressWritten,
  assertRestores,
  board,
  centre,
  click,
  clockPasses,
  drag,
  drawings,
  link,
  near,
  number,
  open,
  pairs,
  panel,
  reading,
  readings,
  session,
  textPair,
} from "../support/page.js";
import { settled } from "../support/site.js";

const browser = session();

/** The damped, driven oscillator in closed form, while it is underdamped. */
function position(values, t) {
  const { m, k, x0, F, omega, b, "x(0)": start, "x'(0)": speed } = values;
  const size = (k - m * omega ** 2) ** 2 + (b * omega) ** 2;
  const A = (F * (k - m * omega ** 2)) / size;
  const B = (F * b * omega) / size;
  const decay = b / (2 * m);
  const own = Math.sqrt(k / m - decay ** 2);
  const C = start - x0 - A;
  const D = (speed - B * omega + decay * C) / own;
  const steady = A * Math.cos(omega * t) + B * Math.sin(omega * t);
  const free = C * Math.cos(own * t) + D * Math.sin(own * t);
  return x0 + steady + Math.exp(-decay * t) * free;
}

const DEFAULTS = {
  m: 1,
  k: 4,
  x0: 0,
  "x(0)": 1.5,
  "x'(0)": 0,
  F: 1.5,
  omega: 1.2,
  b: 0.3,
};

/** The time that the clock shows. */
async function clock(page) {
  const [, time] = (await page.locator(".clock").innerText()).split("=");
  return Number(time);
}

function chooseForce(page, shape) {
  return page.getByLabel("External force").selectOption(shape);
}

async function shownForce(page) {
  const [, , force] = await readings(page, "history");
  return force;
}

/** Presses at [x, y], moves by so much, and keeps the button down. */
async function hold(page, [x, y], dx, dy, steps) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps });
}

test("it opens already moving, asks no other host for anything, and fits the screen", async () => {
  const page = await browser.visit();
  const first = await drawings(page);
  await page.waitForFunction(
    () => !/= 0\.[0-3]/.test(document.querySelector(".clock").textContent),
  );
  assert.notEqual((await drawings(page)).system.hash, first.system.hash);

  const fetched = await page.evaluate(() =>
    performance.getEntriesByType("resource").map((entry) => entry.name),
  );
  const foreign = fetched.filter((name) => !name.startsWith(browser.site.url));
  assert.deepEqual(foreign, []);

  const scrolls = (element) =>
    element.scrollHeight > element.clientHeight ||
    element.scrollWidth > element.clientWidth;
  for (const selector of ["html", "main"]) {
    assert.equal(await page.locator(selector).evaluate(scrolls), false);
  }
});

test("each slider reshapes the motion, and the link restores it in a new page", async () => {
  const page = await browser.visit("time=3");
  const sliders = await page.locator(".rail input[type=range]").all();
  assert.equal(sliders.length, 8);
  const values = { ...DEFAULTS };
  for (const [index, key] of Object.keys(DEFAULTS).entries()) {
    const before = await drawings(page);
    await drag(page, sliders[index], key === "b" ? -40 : 14, 0);
    values[key] = await number(page, key);
    assert.notEqual(values[key], DEFAULTS[key]);
    const typed = await page.locator(".rail .number").nth(index).inputValue();
    assert.equal(Number(typed), values[key]);
    near(await reading(page, "phase"), position(values, 3), 0.006);
    const after = await drawings(page);
    for (const id of Object.keys(before)) {
      assert.notEqual(
        after[id].hash,
        before[id].hash,
        `${key} leaves ${id} alone`,
      );
    }
  }
  await addressWritten(page);
  const again = await browser.visit(page.url());
  assert.deepEqual(await drawings(again), await drawings(page));
});

test("dragging the mass or the phase point sets the start, and the mass follows the pointer", async () => {
  const page = await browser.visit("time=0&F=0&b=0&m=2");
  const mass = panel(page, "system").locator(".handle");
  const [x, y] = await centre(mass);
  await hold(page, [x, y], -40, 0, 4);
  await settled(page);
  near((await centre(mass))[0], x - 40, 1);
  await page.mouse.up();
  const start = await number(page, "x(0)");
  assert.ok(start > 0.2 && start < 1.2);
  await click(page, "Energy");
  near(await reading(page, "energy"), 2 * start ** 2, 0.01);
  await click(page, "Overview");

  await drag(page, panel(page, "phase").locator(".handle"), -20, -40);
  const now = await pairs(page);
  const [q, p] = await readings(page, "phase");
  assert.ok(p > 0.3);
  near(q, Number(now["x(0)"]), 0.005);
  near(p, 2 * Number(now["x'(0)"]), 0.01);
  await assertRestores(browser, page);
});

test("dragging a double pendulum's lower mass solves for both angles", async () => {
  const page = await browser.visit(
    "system=double-pendulum&time=0&theta1(0)=0.6&theta2(0)=-0.2",
  );
  const mass = panel(page, "system").locator(".handle").nth(1);
  const [x, y] = await centre(mass);
  await hold(page, [x, y], 30, -35, 6);
  await settled(page);
  const [newX, newY] = await centre(mass);
  near(Math.hypot(newX - x - 30, newY - y + 35), 0, 1.5);
});

test("the constitutive set marks the equilibrium, and both pictures agree with their equations", async () => {
  const page = await browser.visit("time=1&f=F&F=2&k=5&x0=0.5&m=2");
  near(await reading(page, "constitutive"), 0.9, 0.001);
  await click(page, "Lagrange and Hamilton");
  const own = Math.sqrt(2.5);
  const q = 0.9 + 0.6 * Math.cos(own);
  const v = -0.6 * own * Math.sin(own);
  const potential = 2.5 * (q - 0.5) ** 2;
  const pull = -5 * (q - 0.5);
  const wanted = {
    lagrangian: [v ** 2 - potential, 2 * v, pull],
    hamiltonian: [v ** 2 + potential, v, pull],
  };
  const [, p] = await readings(page, "hamiltonian");
  near(p, 2 * v, 0.006);
  for (const [id, values] of Object.entries(wanted)) {
    const shown = await panel(page, id).locator(".value").allInnerTexts();
    for (const [row, want] of values.entries()) {
      near(Number(shown[row].replace("−", "-")), want, 0.006);
    }
  }
});

test("step, scrub, reset, and play past the end of the window", async () => {
  const page = await browser.visit("time=0&speed=10");
  const isAt = async (time) => {
    near(await reading(page, "phase"), position(DEFAULTS, time), 0.006);
  };
  await click(page, "Step forward");
  await isAt(0.1);
  await page.getByRole("slider", { name: "Time" }).fill("0.95");
  await isAt(19);
  await click(page, "Play");
  await clockPasses(page, 21);
  await click(page, "Pause");
  await isAt(await number(page, "time"));
  await click(page, "Reset to the start");
  await settled(page);
  assert.equal(await clock(page), 0);
  await open(page, "time=50000");
  await isAt(50000);
});

test("pan, zoom and fit", async () => {
  const page = await browser.visit("time=2");
  const fitted = await drawings(page);
  const [x, y] = await centre(board(page, "phase"));
  await drag(page, [x + 90, y + 80], -30, -20);
  await page.mouse.wheel(0, -200);
  const zoomed = await drawings(page);
  assert.notEqual(zoomed.phase.hash, fitted.phase.hash);
  const again = await browser.visit(await link(page));
  assert.deepEqual(await drawings(again), zoomed);
  await click(panel(page, "phase"), "Fit");
  assert.deepEqual(await drawings(page), fitted);
});

test("the force menu writes forces that do what they say", async () => {
  const page = await browser.visit("time=4.5&b=0&F=2");
  const forces = {
    constant: 2,
    sine: 2 * Math.cos(5.4),
    step: 2,
    pulse: 2,
    square: 2,
    chirp: 2 * Math.cos(5.4 + 0.05 * 4.5 ** 2),
  };
  await chooseForce(page, "none");
  // A force of zero has no strip.
  assert.equal((await readings(page, "history")).length, 2);
  for (const [shape, want] of Object.entries(forces)) {
    await chooseForce(page, shape);
    near(await shownForce(page), want, 0.006);
  }
  await chooseForce(page, "formula");
  await page.getByLabel("Formula for the force").fill("t^2/10");
  near(await shownForce(page), 2.025, 0.006);
  await page.getByLabel("Formula for the force").fill("t^2/(");
  assert.match(await page.locator(".rail").innerText(), /never closed/);
  near(await shownForce(page), 2.025, 0.006);
});

test("a drawn force and a push by hand are recorded in the link", async () => {
  const page = await browser.visit("time=10&b=0&x(0)=0");
  await chooseForce(page, "drawn");
  await settled(page);
  const box = await board(page, "history").boundingBox();
  const from = [box.x + 0.4 * box.width, box.y + 0.68 * box.height];
  await drag(page, from, 0.3 * box.width, 0);
  const drawn = await readings(page, "history");
  const [q, , force] = drawn;
  assert.ok(force > 1);
  assert.ok(q !== 0);
  const again = await browser.visit(await link(page));
  assert.deepEqual(await readings(again, "history"), drawn);

  await open(page, "time=0&b=0&x(0)=0");
  await chooseForce(page, "hand");
  await settled(page);
  const mass = await centre(panel(page, "system").locator(".handle"));
  await hold(page, mass, 40, 0, 1);
  await clockPasses(page, 0.8);
  await page.mouse.up();
  const { f_x: recorded } = await pairs(page);
  const text = `L = x'^2/2 - 2 x^2; b = 0; f = ${recorded}`;
  const [during, after] = await page.evaluate(
    (text) => actio.system(text).trajectory([0.7, 15]),
    text,
  );
  assert.ok(during.q[0] > 0.05);
  assert.ok(during.f[0] > 0);
  assert.ok(after.f[0] === 0);
});

test(
  "a stiff motion, which crosses its plots thousands of times, leaves the page working",
  { timeout: 60000 },
  async () => {
    const page = await browser.visit(
      "system=elastic-pendulum&tab=pictures&k=1e9",
    );
    await page.getByText("Choose a shorter window").waitFor();
    await click(page, "Statics");
    await panel(page, "potential").waitFor();
  },
);

test("a motion that ends is drawn up to that time, with the reason", async () => {
  const falling = "L = x'^2/2 + 1/x; x(0) = 1";
  const page = await browser.visit(`time=9&${textPair(falling)}`);
  assert.match(
    await page.locator(".ending").innerText(),
    /t = 1\.11072.*collision/,
  );
  assert.equal(await clock(page), 1.11);
  assert.ok((await drawings(page)).phase.inked > 3000);
});
