// The picture of the system, and the views that show it beside many motions.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  board,
  centre,
  click,
  drag,
  handle,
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
import { PHONE, settled } from "../support/site.js";

const browser = session();

const LAPTOP = { viewport: { width: 1366, height: 768 } };
const CART = `coordinates x, theta; X = x + sin(theta); Y = -cos(theta)
L = x'^2 + (X'^2 + Y'^2)/2 - g Y; theta(0) = 1`;
const ATWOOD = `L = 3/2 x'^2 + 9 x; draw disc (0, 0) 0.5
draw rod (-0.5, 0) (-0.5, -2 - x); draw box (-0.5, -2 - x) 0.5
draw rod (0.5, 0) (0.5, -2 + x); draw box (0.5, -2 + x) 0.5`;

const bodies = (page) => board(page, "system").locator(".handle");

/** Where a coordinate of a typed system starts. Its link holds that in the text. */
async function start(page, name) {
  const { text } = await pairs(page);
  return Number(text.match(new RegExp(`${name}\\(0\\) = ([-\\d.e]+)`))[1]);
}

async function touchDrag(page, [x, y], dx, dy) {
  const devTools = await page.context().newCDPSession(page);
  const send = (type, touchPoints) =>
    devTools.send("Input.dispatchTouchEvent", { type, touchPoints });
  await send("touchStart", [{ x, y }]);
  for (const share of [0.25, 0.5, 0.75, 1]) {
    await send("touchMove", [{ x: x + share * dx, y: y + share * dy }]);
  }
  await send("touchEnd", []);
  await settled(page);
}

test("a typed cart carries its bob on a rod, and the bob can be dragged", async () => {
  const page = await browser.visit(`${textPair(CART)}&time=0`, LAPTOP);
  const cart = await centre(bodies(page).first());
  const bob = await centre(bodies(page).last());
  near(Math.atan2(bob[0] - cart[0], bob[1] - cart[1]), 1, 0.02);
  const length = Math.hypot(bob[0] - cart[0], bob[1] - cart[1]);
  assert.ok(length > 150, `the rod has ${length} pixels`);

  await drag(page, bob, cart[0] - bob[0], cart[1] + 0.9 * length - bob[1]);
  near(Math.cos(await start(page, "theta")), 0.9, 0.02);
});

test("a spherical pendulum without bodies gets dials, which a finger turns", async () => {
  const text = "L = theta'^2 + sin(theta)^2 phi'^2 + cos(theta); theta(0) = 1";
  const page = await browser.visit(`${textPair(text)}&time=0`, PHONE);
  const [x, y] = await centre(bodies(page).last());
  await touchDrag(page, [x, y], 40, -15);
  assert.ok((await start(page, "phi")) > 0.3);
  // Were it drawn as a double pendulum, the second mass would pull the first along.
  near(await reading(page, "system"), 1, 1e-9);
});

test("an Atwood machine is followed, and a drag brings it home", async () => {
  const page = await browser.visit(`${textPair(ATWOOD)}&time=0`, LAPTOP);
  const [left] = await centre(bodies(page).first());
  const [right] = await centre(bodies(page).last());
  assert.ok(right - left > 70, `the pulley has ${right - left} pixels`);

  await open(page, `${textPair(ATWOOD)}&time=10`);
  near(await reading(page, "system"), 150, 0.5);
  const box = await board(page, "system").boundingBox();
  const [, y] = await centre(bodies(page).first());
  near((y - box.y) / box.height, 0.5, 0.3);
  await drag(page, bodies(page).first(), 0, -30);
  near(await start(page, "x"), 0, 2);
});

test("one click drives a pendulum, whose resonance is at √(g/l)", async () => {
  const page = await browser.visit(
    "system=pendulum&view=response&l=0.2&time=0",
    LAPTOP,
  );
  assert.equal(await panel(page, "lag").isVisible(), false);
  await click(page, "Drive it with a sine force");
  const [, place] = await readings(page, "amplitude");
  // Wide swings and damping each lower the peak by a hundredth or two.
  near(place, Math.sqrt(9.81 / 0.2), 0.35);
  assert.ok(await panel(page, "lag").isVisible());
});

test("dragging the frequency on the resonance curve changes the swing in the picture", async () => {
  const page = await browser.visit("view=response&b=1&time=19", LAPTOP);
  await drag(page, handle(page, "The frequency"), 70, 0);
  const omega = await number(page, "omega");
  assert.ok(omega > 1.5);
  const time = await number(page, "time");
  const [real, imaginary] = [4 - omega ** 2, omega];
  const phase = omega * time - Math.atan2(imaginary, real);
  const steady = (1.5 / Math.hypot(real, imaginary)) * Math.cos(phase);
  near(await reading(page, "system"), steady, 0.005);
});

test("the body is large beside sections, modes and resonance, and early on a phone", async () => {
  const laptop = await browser.visit("time=0", LAPTOP);
  const phone = await browser.visit("time=0", PHONE);
  for (const view of ["sections", "modes", "response"]) {
    const place = `system=driven-pendulum&view=${view}&time=0`;
    await laptop.evaluate((place) => actio.open(place), place);
    const { width, height } = await board(laptop, "system").boundingBox();
    assert.ok(Math.min(width, height) > 400, `${view}: ${width}×${height}`);
    await phone.evaluate((place) => actio.open(place), place);
    await board(phone, "system").waitFor();
    const order = await phone
      .locator(".panels > .panel")
      .evaluateAll((all) => all.map((own) => own.dataset.panel));
    assert.ok(order.slice(0, 2).includes("system"), view);
  }
});
