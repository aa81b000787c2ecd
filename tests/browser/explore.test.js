import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertRestores,
  board,
  centre,
  click,
  drag,
  handle,
  near,
  number,
  numbers,
  open,
  pairs,
  panel,
  reading,
  readings,
  session,
} from "../support/page.js";
import { settled } from "../support/site.js";

const browser = session();

test("a painted blob of 20,000 points loses area as exp(−bt/m)", async () => {
  const page = await browser.visit("view=flow&time=0&m=2&b=0.4");
  await drag(page, board(page, "flow"), 90, -60);
  assert.ok((await numbers(page, "blob")).length > 4);
  await page.getByRole("slider", { name: "Time" }).fill("0.25");
  near(await reading(page, "area"), Math.exp(-1), 1e-3);
  assert.deepEqual(await readings(page, "flow"), [20000]);
  near(await reading(page, "twin"), -0.1, 0.006);
  await assertRestores(browser, page);
});

test("a click on a section launches an orbit of the same energy, which opens in Motion", async () => {
  const page = await browser.visit("system=henon-heiles&view=sections&time=0");
  const [x, y] = await centre(board(page, "section"));
  await page.mouse.click(x - 40, y - 90);
  await click(page, "Open in Motion");
  assert.ok((await number(page, "y'(0)")) > 0.1);
  const energy = 0.49 ** 2 / 2 + 0.005 - 0.001 / 3;
  await click(page, "Energy");
  near(await reading(page, "energy"), energy, 0.001);
});

test("the response peaks where the closed form does, and says where nothing settles", async () => {
  const page = await browser.visit("view=response");
  const [height, place] = await readings(page, "amplitude");
  near(height, 1.5 / Math.hypot(4 - place ** 2, 0.3 * place), 0.01);
  near(place, 2, 0.05);
  near(await reading(page, "spectrum"), 1.2, 0.02);

  await open(page, "view=response&b=0.01");
  assert.deepEqual(await readings(page, "amplitude"), [1.5 / (0.01 * 2), 2]);

  await open(page, "view=response&system=magnetic-field");
  assert.deepEqual(
    await readings(page, "spectrum"),
    [2],
    "the cyclotron frequency, in spite of the drift",
  );

  await open(page, "view=response&system=pendulum");
  assert.match(
    await panel(page, "amplitude").innerText(),
    /needs a periodic drive/,
  );
});

test("a clicked mode becomes the initial state and keeps its shape", async () => {
  const page = await browser.visit(
    "system=coupled-oscillators&view=modes&time=0",
  );
  assert.match(await panel(page, "shapes").innerText(), /2\.449.*2\.757/);
  await handle(page, "Start in mode 2").click();
  await settled(page);
  const start = await pairs(page);
  assert.equal(Number(start["x1(0)"]), -Number(start["x2(0)"]));
});

test("the integrators' errors fall with the step, each at its own order", async () => {
  const page = await browser.visit("tab=integrators&F=0&b=0&stride=0.1");
  const areas = async () => {
    await settled(page);
    return panel(page, "leak").locator(".unseen").innerText();
  };
  // Euler multiplies the area by 1 + h²ω² in each step, and RK4 by 1 − h⁶ω⁶/72.
  assert.match(
    await areas(),
    /Euler 3000, RK4 2×10⁻⁴, variational \d?×?10⁻(¹⁰|⁹)/,
  );
  await page.getByRole("slider", { name: "step size" }).fill("0.05");
  assert.match(await areas(), /Euler 50, RK4 6×10⁻⁶/);
});
