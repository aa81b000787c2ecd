// A constrained system in every tab, its equations with multipliers, and their exports.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import {
  CLIPBOARD,
  click,
  clipboard,
  near,
  open,
  pairs,
  report,
  session,
  textPair,
} from "../support/page.js";
import { PLACES } from "../support/places.js";
import { PHONE, settled } from "../support/site.js";

const browser = session();
const PENDULUM = textPair(
  "L = m/2 (x'^2 + y'^2) - m g y; constraint x^2 + y^2 = l^2; m = 2; x(0) = 0.6; y(0) = -0.8",
);
/** It lands at t = 1, and rests from t = 3 on. */
const BALL = textPair(
  "L = y'^2/2 - 2 y; constraint y >= 0 bounce 0.5; y(0) = 1",
);

/** The step of the derivation with this title. */
function step(page, name) {
  const has = page.getByRole("heading", { name, exact: true });
  return page.locator(".step").filter({ has });
}

test("each tab works under a constraint, or says once why it does not", async () => {
  const page = await browser.visit("time=1");
  for (const place of PLACES) {
    await open(page, `${PENDULUM}&${place}&time=1`);
    const objections = await page.locator(".objection").count();
    const shown = await page.locator(".panel, .derivation").count();
    assert.equal(objections, shown === 0 ? 1 : 0, place);
    const descriptions = await page.locator(".unseen").allTextContents();
    const refused = descriptions.filter((text) => /cannot take con/.test(text));
    assert.ok(refused.length <= 1, place);
  }
});

test("a tab that does not apply leads to the equations, by touch", async () => {
  const page = await browser.visit(`${PENDULUM}&view=action`, PHONE);
  const objection = page.locator(".objection");
  assert.match(await objection.innerText(), /would break[^]*in coordinates/);
  await objection.getByRole("button", { name: /equations/ }).tap();
  await settled(page);
  assert.equal((await pairs(page)).view, "equations");
  await open(page, "system=pendulum&view=action");
  assert.equal(await objection.count(), 0);
});

test("the floor's impulse balances the momentum of a bouncing ball", async () => {
  const link = `${BALL}&duration=8&tab=trajectory&brush=0.5,1.25&time=0`;
  const { values, conclusion } = await report(await browser.visit(link));
  assert.deepEqual(values, [0.5, -1, -1.5, 3]);
  assert.match(conclusion, /agree/);
});

test("Equations solves for a multiplier, and claims only what is conserved", async () => {
  const page = await browser.visit(`${PENDULUM}&view=equations&time=0`);
  const value = step(page, "Multipliers").locator(".value.known");
  // At rest the tension is m g cos θ, and the gap's slope is 2 l.
  near(Number((await value.innerText()).replace("−", "-")), -7.848, 0.01);
  const facts = await step(page, "What is conserved").innerText();
  assert.match(facts, /a constraint pushes along it[^]*need not be conserved/);
  assert.equal(await step(page, "Hamilton's equations").count(), 0);

  await open(page, `${BALL}&duration=8&view=equations&time=0.5`);
  assert.equal(await value.count(), 0);
  assert.match(await page.locator(".formulas").innerText(), /≥/);
  assert.match(await page.locator(".omission").innerText(), /leaves out/);
  await open(page, `${BALL}&duration=8&view=equations&time=5`);
  assert.equal(Number(await value.innerText()), 2);
});

test("the copied Python whirls a mass on its string", async (context) => {
  if (spawnSync("python3", ["-c", "import scipy"]).status !== 0) {
    return context.skip("SciPy is not installed");
  }
  const whirl =
    "L = 1e-27 (x'^2 + y'^2)/2; constraint x^2 + y^2 = 1; constraint 2 x^2 = 2 - 2 y^2; x(0) = 1; y'(0) = 1";
  const link = `${textPair(whirl)}&view=equations`;
  const page = await browser.visit(link, CLIPBOARD);
  await click(page, "Copy as Python");
  const input = `${await clipboard(page)}
from scipy.integrate import solve_ivp
print(solve_ivp(rates, [0, 2], initial_state, rtol=1e-10, atol=1e-12).y[0, -1])`;
  const { stdout } = spawnSync("python3", { input, encoding: "utf8" });
  near(Number(stdout), Math.cos(2), 1e-7);
});

test("window.actio refuses what would ignore a constraint", async () => {
  const page = await browser.visit();
  const messages = await page.evaluate(() => {
    const system = actio.system("L = y'^2/2 - y; constraint y >= 0");
    const calls = {
      legendre: { q: [1], p: [1], box: [[-3, 3]] },
      boundaryValues: { t0: 0, t1: 1, q0: [1], q1: [1], speed: 3 },
      pairing: { path: ["t"], displacement: ["1"], over: [{ dirac: 1 }] },
    };
    return Object.entries(calls).map(([name, argument]) => {
      try {
        return system[name](argument);
      } catch (error) {
        return `${error.name}: ${error.message}`;
      }
    });
  });
  for (const message of messages) {
    assert.match(message, /^ActioError: .* cannot take constraints/);
  }
});
