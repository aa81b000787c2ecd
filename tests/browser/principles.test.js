import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertRestores,
  board,
  centre,
  click,
  drag,
  drawings,
  handle,
  near,
  number,
  numbers,
  open,
  panel,
  reading,
  readings,
  report,
  session,
} from "../support/page.js";

const browser = session();

/** Asserts that two lists have the same length, and differ by at most `tolerance`. */
function allNear(got, want, tolerance) {
  assert.equal(got.length, want.length);
  got.forEach((value, row) => near(value, want[row], tolerance));
}

test("statics: a dragged force snaps through at the fold and shows hysteresis", async () => {
  const page = await browser.visit("system=double-well&view=statics&load=-1,0");
  await drag(page, handle(page, "Force f"), 0, -70);
  await drag(page, handle(page, "Force f"), 0, 66);
  const [q, f] = await readings(page, "set");
  assert.ok(q > 0.9 && Math.abs(f) < 0.3, `${q}, ${f}`);
  near(q ** 3 - q, f, 0.02);
  await assertRestores(browser, page);

  await open(page, "system=double-pendulum&view=statics");
  await drag(page, handle(page, /^Force f.* and/), 20, -20);
  const [a, b] = await readings(page, "configurations");
  const [first, second] = await readings(page, "forces");
  near(2 * 9.81 * Math.sin(a), first, 0.03);
  near(9.81 * Math.sin(b), second, 0.03);
  await assertRestores(browser, page);
});

test("statics: virtual work balances only on the set, and invariants ignore the frame", async () => {
  const page = await browser.visit("view=statics&tab=work&probe=1,7,0.5");
  assert.deepEqual((await report(page)).values, [3.5, 2]);
  for (let presses = 0; presses < 30; presses++) {
    if ((await report(page)).conclusion.includes("equal")) break;
    await handle(page, "The point").press("ArrowDown");
  }
  assert.deepEqual((await report(page)).values, [2, 2]);

  for (const tab of ["grid", "solid"]) {
    await open(page, `view=statics&tab=${tab}&time=1`);
    const before = await report(page);
    await drag(page, handle(page, "The origin"), 30, -20);
    for (let k = 1; k < before.texts.length; k++) {
      await drag(page, handle(page, `Basis vector ${k}`), 25, -10);
    }
    const after = await report(page);
    const unchanged = after.texts.map(
      (text, row) => text === before.texts[row],
    );
    assert.deepEqual(unchanged, [
      true,
      ...before.texts.slice(1).map(() => false),
    ]);
    await assertRestores(browser, page);
  }
});

test("action: a dragged path relaxes to the true motion between its ends", async () => {
  const page = await browser.visit("view=action&F=0&b=0&time=0");
  await drag(page, handle(page, "Control point 7"), 0, -40);
  await drag(page, handle(page, "End of the interval"), -60, 0);
  await assertRestores(browser, page);
  const [, end] = await numbers(page, "interval");
  const bends = await numbers(page, "bend");
  const last = 1.5 * Math.cos(2 * end) + bends[6];
  await click(page, "Relax");
  await page.getByText("this path is a true motion").waitFor();
  const action =
    ((2.25 + last ** 2) * Math.cos(2 * end) - 3 * last) / Math.sin(2 * end);
  near((await report(page)).values[0], action, 1e-3);

  await open(page, "view=action&tab=variation&system=double-pendulum");
  await drag(page, handle(page, "Control point 1 of the variation"), 0, -25);
  const { values, conclusion } = await report(page);
  assert.ok(values[2] !== 0);
  near(values[0], values[1] - values[2] - values[3], 1e-3);
  assert.match(conclusion, /agree/);
  await assertRestores(browser, page);
});

test("action: the second end finds a family at the conjugate point, then none, then a saddle", async () => {
  const page = await browser.visit(
    "view=action&tab=boundary&F=0&b=0&interval=0,1.5&ends=1.5,-1.485",
  );
  assert.match(await panel(page, "report").innerText(), /minimum/);
  const [first] = await centre(handle(page, "First end"));
  const [second] = await centre(handle(page, "Second end"));
  const toConjugate = ((second - first) * (Math.PI / 2 - 1.5)) / 1.5;
  await drag(page, handle(page, "Second end"), toConjugate, 2);
  assert.match((await report(page)).conclusion, /whole family/);
  await assertRestores(browser, page);
  await drag(page, handle(page, "First end"), 0, 40);
  assert.match((await report(page)).conclusion, /No motion/);
  await open(page, "view=action&tab=boundary&F=0&b=0&interval=0,2.2");
  assert.match(
    await panel(page, "report").innerText(),
    /saddle, conjugate points: 1/,
  );
});

test("a brushed stretch and a built distribution obey the principle, unless the force is false", async () => {
  const page = await browser.visit("tab=trajectory&time=1&F=0&b=0");
  await drag(page, board(page, "brush"), 70, 0);
  await drag(page, board(page, "trajectory"), 40, 20);
  const { values } = await report(page);
  const [start] = await numbers(page, "brush");
  near(values[1], -3 * Math.sin(2 * start), 0.006);
  assert.match((await report(page)).conclusion, /agree/);
  await assertRestores(browser, page);

  await open(page, "view=instant");
  await click(page, "+ One moment");
  await drag(page, handle(page, "Place and weight of part 2"), -30, 20);
  assert.match((await report(page)).conclusion, /agree/);
  await assertRestores(browser, page);
  await page.getByRole("slider", { name: "false force" }).fill("0.2");
  assert.match((await report(page)).conclusion, /differ/);

  await open(page, "view=instant&tab=limit&F=0&b=0");
  await drag(page, handle(page, "The instant"), 30, 0);
  await page.getByRole("slider", { name: "shrink" }).fill("1");
  const t = await number(page, "instant");
  const force = -6 * Math.cos(2 * t);
  allNear((await report(page)).values, [force, force], 1e-4);
});

test("legendre: one drag moves all four pictures, and the verdict names the failure", async () => {
  const page = await browser.visit("view=legendre&m=2");
  const before = await drawings(page);
  await drag(page, handle(page, "The velocity"), -25, 0);
  const after = await drawings(page);
  const p = await reading(page, "tangent");
  const v = await reading(page, "critical");
  const H = await reading(page, "transform");
  for (const id of Object.keys(before)) {
    assert.notEqual(after[id].hash, before[id].hash);
  }
  near(p, 2 * v, 0.02);
  near(H, v ** 2 + 4.5, 0.06);
  await assertRestores(browser, page);

  const verdicts = {
    "system=oscillator": /just one velocity[^]*the Hamiltonian\.$/,
    "system=swallowtail": /several velocities/,
    "system=singular": /singular/,
    "L=sqrt(1+x'^2)": /no velocity[^]*only checked/,
  };
  for (const [system, verdict] of Object.entries(verdicts)) {
    await open(page, `view=legendre&${system}`);
    assert.match((await report(page)).conclusion, verdict);
  }
});

test("window.actio has the paper's objects", async () => {
  const page = await browser.visit("time=0");
  const got = await page.evaluate(() => {
    const system = actio.system("L = x'^2/2 - x^2/2");
    return {
      rest: system.equilibria({ f: [0.5], box: [[-2, 2]] }),
      critical: system.legendre({ q: [1], p: [2], box: [[-5, 5]] }),
      boundary: system.boundaryValues({
        t0: 0,
        t1: 4,
        q0: [0],
        q1: [1],
        speed: 5,
      }),
      pairing: system.pairing({
        path: ["t"],
        displacement: ["1"],
        over: [{ interval: [0, 3] }, { dirac: 1, weight: 2 }],
      }),
      flow: [...system.flow({ states: [1, 0, 0, 1], t: Math.PI / 2 })],
    };
  });
  assert.deepEqual(got.rest, [{ q: [0.5], stable: true }]);
  assert.deepEqual(got.critical, [{ v: [2], H: 2.5 }]);
  assert.equal(got.boundary.kind, "isolated");
  const [motion] = got.boundary.solutions;
  assert.equal(motion.index, 1);
  near(motion.p0[0], 1 / Math.sin(4), 1e-10);
  allNear(Object.values(got.pairing), [-3, -6.5, -6.5, 0], 1e-12);
  allNear(got.flow, [0, -1, 1, 0], 1e-8);
});
