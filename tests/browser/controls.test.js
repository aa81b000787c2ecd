// What looks as if it can be dragged can be, and each slider in sight does something.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  centre,
  drag,
  drawings,
  handle,
  near,
  numbers,
  open,
  panel,
  reading,
  session,
  textPair,
} from "../support/page.js";
import { settled } from "../support/site.js";

const browser = session();

const STILL_PLACES = [
  "view=statics&tab=equilibrium",
  "view=statics&tab=work",
  "view=statics&tab=grid",
  "view=statics&tab=solid",
  "view=legendre",
];

async function shown(page) {
  return [await drawings(page), await page.locator("main").innerText()];
}

test("where nothing moves, each slider in sight changes what is shown", async () => {
  const page = await browser.visit("time=1");
  for (const place of STILL_PLACES) {
    await open(page, `${place}&time=1`);
    const sliders = await page.locator(".rail").getByRole("slider").all();
    assert.ok(sliders.length > 0, place);
    for (const slider of sliders) {
      const before = await shown(page);
      await slider.press("PageUp");
      await settled(page);
      const name = await slider.getAttribute("aria-label");
      assert.notDeepEqual(await shown(page), before, `${name} in ${place}`);
    }
  }
});

test("the arrow of a force stretches a spring by Hooke's law, from no force and back through it", async () => {
  const page = await browser.visit("view=statics&k=4");
  const arrow = handle(page, "The arrow of f");
  for (const [shift, sign] of [
    [60, 1],
    [-130, -1],
  ]) {
    await drag(page, arrow, shift, 0);
    const [x, f] = await numbers(page, "load");
    assert.equal(Math.sign(f), sign);
    near(x, f / 4, 1e-9);
  }
});

test("the tangent follows its intercept", async () => {
  const text = textPair("L = x'^2; x'(0) = 0 in -4..4");
  const page = await browser.visit(`${text}&view=legendre&tangent=4,2`);
  const intercept = handle(page, "Where the tangent meets the axis");
  const [, before] = await centre(intercept);
  await drag(page, intercept, 0, -20);
  const [p, v] = await numbers(page, "tangent");
  assert.ok(v > 0 && v < 2);
  near(p, 2 * v, 1e-5);
  near((await centre(intercept))[1], before - 20, 20);
});

test("a section's energy is set by its slider, down to the bottom of the well", async () => {
  const text = textPair("L = (x'^2 + y'^2)/2 - (x^2 + 2 y^2)/2; x(0) = 1");
  const page = await browser.visit(`${text}&view=sections&time=0`);
  const field = page.getByLabel("energy, as a number");
  assert.equal(await field.inputValue(), "0.5");
  const start = () =>
    page.evaluate(() => {
      const text = new URLSearchParams(actio.link().split("#")[1]).get("text");
      return actio.system(text).trajectory([0])[0];
    });
  for (const energy of [2.5, 0.02]) {
    await field.fill(`${energy}`);
    await settled(page);
    const { q, v } = await start();
    near((v[0] ** 2 + v[1] ** 2 + q[0] ** 2 + 2 * q[1] ** 2) / 2, energy, 1e-8);
  }
  await field.fill("-1");
  await page.getByText("No start with this energy").waitFor();

  await open(page, "system=driven-pendulum&view=sections&time=0");
  assert.ok(await field.isHidden());
});

test("Modes says which mode the system starts in", async () => {
  const page = await browser.visit(
    "system=coupled-oscillators&view=modes&time=0",
  );
  assert.equal(
    await panel(page, "shapes").locator(".status").innerText(),
    "arrows: velocity",
  );
  for (const mode of [2, 1]) {
    await page.getByRole("button", { name: `Start in mode ${mode}` }).click();
    await settled(page);
    assert.equal(await reading(page, "shapes"), mode);
  }
});
