// Hamilton's principle as Action shows it, and the marks that come only when they say something.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  centre,
  click,
  drag,
  handle,
  near,
  numbers,
  open,
  report,
  session,
} from "../support/page.js";
import { PHONE } from "../support/site.js";

const browser = session();

test("a driven spring's path relaxes until the applied work cancels the slope of its action", async () => {
  const page = await browser.visit("view=action&tab=variation");
  await drag(page, handle(page, "Control point 2 of the variation"), 0, -30);
  assert.ok(Math.abs((await report(page)).values[2]) > 0.1);
  await click(page, "Relax");
  await page.getByText("Hamilton's principle").waitFor();
  const [slope, applied, extra] = (await report(page)).values;
  assert.ok(Math.abs(applied) > 0.1);
  near(slope, -applied, 1e-4);
  assert.equal(extra, 0);
});

test("a finger frees an end of the nudge, which brings its term and moves no figure", async () => {
  const page = await browser.visit("time=0", PHONE);
  const devTools = await page.context().newCDPSession(page);
  const touch = (type, touchPoints) =>
    devTools.send("Input.dispatchTouchEvent", { type, touchPoints });
  const board = page.locator('[data-panel="varied"] .board');
  for (const system of [
    "oscillator",
    "double-pendulum",
    "double-pendulum&f=1",
  ]) {
    await open(page, `system=${system}&view=action&tab=variation`);
    const before = await board.boundingBox();
    const held = await report(page);
    const [x, y] = await centre(handle(page, "Control point 5"));
    await touch("touchStart", [{ x, y }]);
    for (const dy of [10, 20, 30]) await touch("touchMove", [{ x, y: y - dy }]);
    await touch("touchEnd", []);
    const freed = await report(page);
    assert.ok((await numbers(page, "variation"))[4] > 0, system);
    assert.ok(freed.values.length > held.values.length, system);
    assert.match(freed.conclusion, /agree/);
    assert.deepEqual(await board.boundingBox(), before, system);
  }
});

test("the applied work has a sentence of its own", async () => {
  const page = await browser.visit("view=action&time=0");
  await page.locator(".meaning", { hasText: "applied work" }).hover();
  await page.locator(".tip", { hasText: "Applied work is" }).waitFor();
});

test("the double pendulum says why a bent path has less action", async () => {
  const page = await browser.visit("system=double-pendulum&view=action&time=0");
  const { values, conclusion } = await report(page);
  assert.ok(values[0] < values[1]);
  assert.match(conclusion, /not always least[^]*conjugate point/);
});

test("the ring of the metric comes once the spring is uneven", async () => {
  const page = await browser.visit("view=statics&tab=solid");
  const axes = page.getByRole("button", { name: "of the metric's ellipse" });
  assert.equal(await axes.count(), 0);
  await click(page, "Make the spring uneven");
  await axes.nth(2).waitFor();
});

test("the Euler-Lagrange equation is typeset in general, in the system's letters", async () => {
  const page = await browser.visit("system=pendulum&view=equations&time=0");
  const rule = page.locator(".rule");
  assert.equal(await rule.locator("mfrac").count(), 3);
  assert.equal(await rule.locator(`[data-symbol="theta'"]`).count(), 1);
});
