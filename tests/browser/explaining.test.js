// Pointing at a symbol, a title or a curve, by mouse, finger and keyboard.
import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { labelCentre, watchedPage } from "../support/labels.js";
import {
  board,
  centre,
  click,
  drawings,
  glance,
  handle,
  link,
  near,
  open,
  pairs,
  panel,
  session,
  textPair,
} from "../support/page.js";
import { PLACES } from "../support/places.js";
import { PHONE, settled } from "../support/site.js";

const browser = session();

/** x = 1.5 cos 2t and p = −3 sin 2t. */
const FREE_SPRING = "system=oscillator&F=0&b=0&time=0";

function symbol(page, within, name) {
  return page.locator(`${within} [data-symbol="${name}"]:visible`).first();
}

/** What the tip says once it is there, with mathematics in plain letters. */
async function tip(page) {
  await page.locator(".tip:not(:empty)").waitFor();
  return (await page.locator(".tip").textContent()).normalize("NFKC");
}

function tipGoes(page) {
  return page.locator(".tip:empty").waitFor({ state: "attached" });
}

/** Moves the mouse from an idle spot on to an element or to [x, y], and gives the tip. */
async function pointAt(page, target) {
  await page.mouse.move(1, 1);
  await tipGoes(page);
  await page.mouse.move(
    ...(Array.isArray(target) ? target : await centre(target)),
  );
  return tip(page);
}

/** The symbols that are lit in the page's text. */
function litSymbols(page) {
  const names = (all) => [...new Set(all.map((one) => one.dataset.symbol))];
  return page.locator("[data-lit]").evaluateAll(names);
}

/** The numbers after the equals signs of a reading. */
function values(reading) {
  const found = [...reading.replaceAll("−", "-").matchAll(/= (-?[\d.]+)/g)];
  return found.map(([, value]) => Number(value));
}

/** Moves the mouse down a line of a board, and gives each different reading on the way. */
async function readDown(page, id, share) {
  const { x, y, width, height } = await board(page, id).boundingBox();
  const readings = new Set();
  for (let down = 10; down < height; down += 22) {
    await page.mouse.move(x + share * width, y + down);
    const text = await page.locator(".tip").textContent();
    if (text.includes(" = ")) readings.add(text);
  }
  return [...readings];
}

test("a symbol says what it is, in the user's own letters and words", async () => {
  const page = await browser.visit("system=kepler&time=1");
  const cases = [
    [".formulas", "r", /^r is one of the 2 coordinates/],
    [".formulas", "k", /^k = 4 is a parameter.*: attraction\.$/],
    [".formulas", "X", /^X is short for rcosφ$/],
    [".formulas", "L", /^L is the Lagrangian/],
    [".status", "p_r", /^pr is the momentum of r: ∂L\/∂r/],
    [".strip", "phi'", /is the velocity of φ/],
    [".dial", "r(0)", /^r starts at 2,/],
  ];
  for (const [within, name, sentence] of cases) {
    assert.match(await pointAt(page, symbol(page, within, name)), sentence);
  }
  await pointAt(page, page.locator(".dial .label", { hasText: "attraction" }));
  await page.getByRole("slider", { name: "attraction" }).press("End");
  await page.locator(".tip", { hasText: "= 10 is" }).waitFor();
});

test("a name of the text wins over ours, and its label stays text", async () => {
  const text = "L = x'^2 - H x^2\nH = 3 # <b>field</b> in $";
  const page = await browser.visit(`${textPair(text)}&time=0`);
  const sentence = await pointAt(page, symbol(page, ".formulas", "H"));
  assert.match(sentence, /^H = 3 is a parameter.*<b>field<\/b> in/);

  await open(page, `${textPair("L = x'^2 - E x^2")}&tab=energy&time=0`);
  const ours = page.locator("[data-panel=energy] .status [data-symbol]");
  assert.match(await pointAt(page, ours), /^Etotal is the energy/);
  assert.deepEqual(await litSymbols(page), ["E_total"]);
});

test("a quantity lights up in formulas, sliders and figures, and nothing else does", async () => {
  const page = await browser.visit("system=double-pendulum&time=1");
  const before = await drawings(page);
  await pointAt(page, symbol(page, ".formulas", "theta1"));
  assert.deepEqual(await litSymbols(page), ["theta1"]);
  for (const part of [".formulas", ".dial", ".status", ".strip"]) {
    assert.ok((await page.locator(`${part} [data-lit]`).count()) > 0, part);
  }
  const lit = await drawings(page);
  for (const id of ["phase", "constitutive", "history"]) {
    assert.notDeepEqual(lit[id], before[id], id);
  }
  // It has the same colour, but the strips show the other angle.
  await pointAt(page, symbol(page, ".formulas", "theta2"));
  assert.deepEqual(await litSymbols(page), ["theta2"]);
  const other = await drawings(page);
  assert.deepEqual(other.history, before.history);
  // These say that it is held, and light only that remark.
  for (const id of ["phase", "constitutive"]) {
    assert.notDeepEqual(other[id], lit[id], id);
  }
  await page.keyboard.press("Escape");
  await tipGoes(page);
  assert.deepEqual(await litSymbols(page), []);
  assert.deepEqual(await drawings(page), before);
});

test("a symbol on a canvas answers a mouse and a finger", async () => {
  const laptop = await watchedPage(browser, "time=1");
  await settled(laptop);
  const name = await labelCentre(panel(laptop, "phase"), "p");
  assert.match(await pointAt(laptop, name), /^p is the momentum of x/);
  assert.deepEqual(await litSymbols(laptop), ["p"]);

  const phone = await watchedPage(browser, "time=1&panels=phase", PHONE);
  await settled(phone);
  const [x, y] = await labelCentre(panel(phone, "phase"), "p");
  await phone.touchscreen.tap(x + 10, y + 6);
  assert.match(await tip(phone), /^p is the momentum of x/);
});

test("every title of every tab has a sentence, which the keyboard reaches", async () => {
  const page = await browser.visit("time=1");
  for (const place of PLACES) {
    await glance(page, `${place}&time=1`);
    for (const title of await page.locator(".panel h2:visible").all()) {
      await page.keyboard.press("Escape");
      await title.locator("[data-about]").focus();
      assert.ok((await tip(page)).length > 20, place);
    }
  }
  await open(page, "time=1");
  await board(page, "phase").focus();
  const isTitle = () => "about" in document.activeElement.dataset;
  while (!(await page.evaluate(isTitle))) {
    await page.keyboard.press("Shift+Tab");
  }
  assert.match(await tip(page), /position x across, the momentum p up/);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run(".tip"));
  assert.deepEqual(violations, []);
  await page.keyboard.press("Tab");
  await tipGoes(page);
});

test("on a phone the tip is on screen and clear of the finger, and goes when it should", async () => {
  const page = await browser.visit("time=1", PHONE);
  const before = await link(page);
  const title = panel(page, "system").locator("[data-about]");
  const subjects = [
    symbol(page, ".formulas", "L"),
    symbol(page, ".status", "x"),
    title,
  ];
  for (const subject of subjects) {
    const [x, y] = await centre(subject);
    await page.touchscreen.tap(x, y + 4);
    await tip(page);
    const box = await page.locator(".tip").boundingBox();
    assert.ok(box.x >= 0 && box.x + box.width <= PHONE.viewport.width);
    assert.ok(box.y >= 0 && box.y + box.height <= PHONE.viewport.height);
    assert.ok(box.y + box.height < y - 20 || box.y > y + 24);
    await board(page, "system").tap({ position: { x: 8, y: 8 } });
    await tipGoes(page);
  }
  await title.tap();
  await tip(page);
  await panel(page, "history").scrollIntoViewIfNeeded();
  await tipGoes(page);
  assert.equal(await link(page), before);
});

test("a pointer reads each strip, with a dot on the curve", async () => {
  const page = await browser.visit(`${FREE_SPRING}&panels=history`);
  const readings = await readDown(page, "history", 0.4);
  const forms = {
    x: (t) => 1.5 * Math.cos(2 * t),
    p: (t) => -3 * Math.sin(2 * t),
  };
  for (const [name, form] of Object.entries(forms)) {
    const own = readings.filter((text) => text.includes(`, ${name} = `));
    assert.ok(own.length > 0, `${name} in ${readings}`);
    // The time has two decimals, in which p changes by up to 0.03.
    for (const [t, value] of own.map(values)) near(value, form(t), 0.05);
  }

  await open(page, `${FREE_SPRING}&panels=phase`);
  const [x, y] = await centre(handle(page, "State"));
  const [position, momentum] = values(await pointAt(page, [x, y - 30]));
  near(Math.hypot(position / 1.5, momentum / 3), 1, 0.005);
  const dot = await page.locator(".tip-dot").boundingBox();
  near(dot.y + dot.height / 2, y - 30, 3);
});

test("a pinned curve is read as such, and a named curve by its name", async () => {
  const page = await browser.visit(`${FREE_SPRING}&panels=phase`);
  await click(page, "Pin curves");
  await open(page, `${await link(page)}&m=4`);
  const readings = await readDown(page, "phase", 0.45);
  // The greatest momentum is 1.5 √(k m).
  for (const [isPinned, most] of [
    [true, 3],
    [false, 6],
  ]) {
    const own = readings.filter((text) => text.includes("pinned") === isPinned);
    assert.ok(own.length > 0, `${readings}`);
    for (const [x, p] of own.map(values)) {
      near(Math.hypot(x / 1.5, p / most), 1, 0.01);
    }
  }

  await open(page, `${FREE_SPRING}&tab=energy`);
  const energies = await readDown(page, "energy", 0.4);
  const kinetic = energies.filter((text) => text.startsWith("kinetic: "));
  assert.ok(kinetic.length > 0, `${energies}`);
  for (const [t, value] of kinetic.map(values)) {
    near(value, 4.5 * Math.sin(2 * t) ** 2, 0.1);
  }
});

test("a logarithmic axis is read in values", async () => {
  const page = await browser.visit(
    `${FREE_SPRING}&tab=integrators&stride=0.05&panels=drift`,
  );
  const readings = await readDown(page, "drift", 0.4);
  const euler = readings.find((text) => text.startsWith("Euler"));
  const [t, error] = euler.match(/[\d.]+/g).map(Number);
  // Each of Euler's steps multiplies the energy by 1 + (ωh)².
  near(error / (1.01 ** (t / 0.05) - 1), 1, 0.05);
});

test("a tap reads a curve and still moves the time, and a swipe reads nothing", async () => {
  const page = await browser.visit(
    `${FREE_SPRING}&duration=40&panels=history`,
    PHONE,
  );
  const { x, y, width, height } = await board(page, "history").boundingBox();
  const [across, down] = [x + 0.6 * width, y + 0.25 * height];
  await page.touchscreen.tap(across, down);
  const [t, position] = values(await tip(page));
  // A pixel is an eighth of a unit of time.
  near(position, 1.5 * Math.cos(2 * t), 0.2);
  near(Number((await pairs(page)).time), t, 1);

  const devTools = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) =>
    devTools.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", { x: across, y: down });
  await touch("touchMove", { x: across - 40, y: down });
  await touch("touchEnd");
  await settled(page);
  assert.equal(await page.locator(".tip").textContent(), "");
});

test("reading a curve asks for no frame and paints nothing", async () => {
  const page = await browser.visit(`${FREE_SPRING}&panels=history`);
  await page.evaluate(() => {
    window.work = 0;
    window.requestAnimationFrame = () => (window.work += 1);
    CanvasRenderingContext2D.prototype.putImageData = () => (window.work += 1);
  });
  assert.ok((await readDown(page, "history", 0.4)).length > 2);
  assert.equal(await page.evaluate(() => window.work), 0);
});
