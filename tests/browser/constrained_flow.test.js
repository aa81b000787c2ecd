// Flow, Sections and the scripts' calls, for systems with constraints.
import assert from "node:assert/strict";
import { test } from "node:test";
import { near, reading, readings, session, textPair } from "../support/page.js";
import { settled } from "../support/site.js";

const browser = session();
const BALL = "L = y'^2/2 - 2 y; constraint y >= 0 bounce 0.5; y(0) = 1";

test("a script gets the impacts of a ball, and the force that holds it at rest", async () => {
  const page = await browser.visit("time=0");
  const { events, end } = await page.evaluate((text) => {
    const ball = window.actio.system(text);
    return { events: ball.events(2.2), end: ball.trajectory([10])[0] };
  }, BALL);
  assert.deepEqual(
    events.map(({ t, kind, constraint }) => [t.toFixed(9), kind, constraint]),
    [
      ["1.000000000", "impact", 0],
      ["2.000000000", "impact", 0],
    ],
  );
  assert.deepEqual([end.reaction, end.multipliers, end.f], [[2], [2], [0]]);
});

test("a blob on a ring loses area as its damping says", async () => {
  const text = `coordinates x, y; L = (x'^2 + y'^2)/2 - y; constraint x^2 + y^2 = 1
    f_x = -0.2 x'; f_y = -0.2 y'; x(0) = 0.5`;
  const page = await browser.visit(`${textPair(text)}&view=flow&time=5`);
  await settled(page);
  near(await reading(page, "area"), Math.exp(-1), 1e-3);
  assert.deepEqual(await readings(page, "flow"), [2000]);
});
