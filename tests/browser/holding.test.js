// Statics and Modes under constraints.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertRestores,
  centre,
  drag,
  handle,
  near,
  numbers,
  open,
  pairs,
  panel,
  report,
  session,
  textPair,
} from "../support/page.js";
import { settled } from "../support/site.js";

const browser = session();
const POSITION = "The position, within the constraints";
const FORCE = "Your force";
const PHONE = {
  viewport: { width: 390, height: 844 },
  hasTouch: true,
  isMobile: true,
};

/** A weight of 20, whose distance from the origin has this relation to 1. */
function bob(relation) {
  return textPair(`coordinates x, y
L = x'^2 + y'^2 - 20 y
constraint x^2 + y^2 ${relation} 1
x(0) = 0.6
y(0) = -0.8`);
}

/** The load's distance from the origin, and its force with the weight: along the circle, and outwards. */
async function onCircle(page) {
  const [x, y, fx, fy] = await numbers(page, "load");
  return {
    radius: Math.hypot(x, y),
    along: -y * fx + x * (fy - 20),
    outwards: x * fx + y * (fy - 20),
  };
}

test("the position keeps to a rod's circle, and the force to the line that does no work", async () => {
  const page = await browser.visit(`${bob("=")}&view=statics`);
  const { texts } = await report(page);
  // The least force is 20 sin θ along the circle, and leaves the rod 20 cos θ.
  assert.deepEqual(texts, ["(9.60, 7.20)", "(−9.60, 12.8)", "(0, 20.0)"]);
  await drag(page, handle(page, POSITION), -200, -30);
  assert.ok((await numbers(page, "load"))[0] < 0);
  near((await onCircle(page)).radius, 1, 1e-12);
  const tensions = [];
  for (const dy of [60, -120]) {
    await drag(page, handle(page, FORCE), 15, dy);
    const { along, outwards } = await onCircle(page);
    near(along, 0, 1e-8);
    tensions.push(outwards);
  }
  assert.ok(tensions[0] > tensions[1] + 3, `${tensions}`);
  await assertRestores(browser, page);
});

test("a string has a half-line of forces while it is taut, and one force when slack", async () => {
  const page = await browser.visit(`${bob("<=")}&view=statics`);
  const holding = panel(page, "holding");
  assert.match(await holding.innerText(), /half-line/);
  await drag(page, handle(page, FORCE), -170, -250);
  near((await onCircle(page)).outwards, 0, 1e-8);
  await drag(page, handle(page, POSITION), -60, -80);
  assert.ok((await onCircle(page)).radius < 0.9);
  assert.match(await holding.innerText(), /just one force/);
  assert.equal((await report(page)).texts[0], "(0, 20.0)");
});

test("virtual work is equal only on the line, and a contact cannot pull", async () => {
  const page = await browser.visit(`${bob("=")}&view=statics&tab=work`);
  assert.match((await report(page)).conclusion, /does not hold/);
  const [x, y] = await centre(handle(page, FORCE));
  // Beyond the string's end of the line, which a rod goes on past.
  const beyond = "view=statics&tab=work&load=0.6,-0.8,-3,24";
  await open(page, `${bob("<=")}&${beyond}`);
  assert.match((await report(page)).conclusion, /leaves the constraint/);
  await open(page, `${bob("=")}&${beyond}`);
  const { values, conclusion } = await report(page);
  assert.match(conclusion, /equal for every allowed step/);
  assert.ok(values[0] === values[1] && values[0] !== 0);
  const [fromX, fromY] = await centre(handle(page, FORCE));
  await drag(page, [fromX, fromY], x - fromX, y - fromY);
  assert.match((await report(page)).conclusion, /does not hold/);
});

test("a finger lifts a ball off the floor, where any force up to its weight held it", async () => {
  const ball = textPair("L = y'^2/2 - 10 y\nconstraint y >= 0\ny(0) = 1");
  const page = await browser.visit(`${ball}&view=statics`, PHONE);
  assert.deepEqual((await report(page)).values, [0, 10, 10]);
  const devTools = await page.context().newCDPSession(page);
  const send = (type, touchPoints) =>
    devTools.send("Input.dispatchTouchEvent", { type, touchPoints });
  const [x, y] = await centre(handle(page, POSITION));
  await send("touchStart", [{ x, y }]);
  for (const dx of [20, 40, 60]) await send("touchMove", [{ x: x + dx, y }]);
  await send("touchEnd", []);
  await settled(page);
  assert.ok((await numbers(page, "load"))[0] > 0.1);
  assert.deepEqual((await report(page)).values, [10, 0, 10]);
});

test("a ladder's angle follows its centre", async () => {
  const ladder = textPair(`coordinates x, y, theta
L = (x'^2 + y'^2)/2 + theta'^2/6 - 10 y
constraint x = cos(theta)
constraint y = sin(theta)
theta(0) = 1`);
  const page = await browser.visit(`${ladder}&view=statics`);
  await drag(page, handle(page, POSITION), 50, 60);
  await drag(page, handle(page, FORCE), 30, 0);
  const [x, y, theta, fx, fy] = await numbers(page, "load");
  assert.ok(theta < 0.9);
  near(x, Math.cos(theta), 1e-12);
  near(y, Math.sin(theta), 1e-12);
  near(-y * fx + x * fy, 10 * x, 1e-8);
});

test("a pendulum in x and y has one mode, and a click starts it on its circle", async () => {
  const page = await browser.visit(`${bob("=")}&view=modes`);
  const starts = page.getByRole("button", { name: /Start in mode/ });
  assert.equal(await starts.count(), 1);
  assert.match(await starts.getAttribute("aria-label"), /frequency 3\.162/);
  await starts.click();
  await settled(page);
  const [x, y] = await page.evaluate(
    (text) => window.actio.system(text).trajectory([0])[0].q,
    (await pairs(page)).text,
  );
  near(Math.hypot(x, y), 1, 1e-12);
  assert.ok(x > 0.1 && x < 0.35, `${x}`);
  assert.match(await panel(page, "shapes").innerText(), /started in mode 1/);
});
