import assert from "node:assert/strict";
import { test } from "node:test";
import {
  CLIPBOARD,
  addressWritten,
  click,
  clipboard,
  drawings,
  link,
  near,
  notices,
  open,
  pairs,
  pick,
  reading,
  saved,
  session,
} from "../support/page.js";
import { serve, settled } from "../support/site.js";

const browser = session();

function field(page, name) {
  return page.getByRole("textbox", { name });
}

test("a bad number is explained where it was typed, and the picture stays", async () => {
  const page = await browser.visit("time=2");
  const good = await drawings(page);
  const mass = page.locator(".dial", { has: field(page, "mass m") });
  const mistakes = [
    ["0", /mass of zero/],
    ["abc", /Type a number/],
    ["1e999", /Type a number/],
  ];
  for (const [text, message] of mistakes) {
    await field(page, "mass m").fill(text);
    assert.match(await mass.getByRole("alert").innerText(), message);
    assert.equal(await field(page, "mass m").inputValue(), text);
    assert.deepEqual(await drawings(page), good);
  }
  await field(page, "mass m").fill("");
  await field(page, "mass m").pressSequentially("2,50");
  assert.equal(await field(page, "mass m").inputValue(), "2,50");
  assert.equal((await pairs(page)).m, "2.5");
});

test("a broken link names the bad pair and applies the rest", async () => {
  const page = await browser.visit("format=1&m=heavy&k=9&view=%E2");
  assert.match(await notices(page), /view=[^]*m=heavy/);
  assert.equal(await field(page, "spring constant k").inputValue(), "9");
  await open(page, "tab=nowhere&sweep=zeta&sliders=m,w");
  assert.match(await notices(page), /sweep=zeta[^]*sliders=w[^]*overview/);
  await open(page, "text=L%20%3D%20(x");
  assert.equal(await field(page, "System text").inputValue(), "L = (x");
  assert.ok((await drawings(page)).phase.inked > 3000);
});

test("no WebAssembly, or a failed download, gets a message", async () => {
  const page = await browser.blank();
  const broken = await serve((name) =>
    name.endsWith(".xz") ? null : undefined,
  );
  await page.goto(broken.url);
  await page
    .getByText("could not be downloaded")
    .waitFor()
    .finally(broken.close);

  const cut = await serve((name, stored) =>
    name.endsWith(".xz") ? stored.subarray(0, 100000) : undefined,
  );
  await page.goto(cut.url);
  await page
    .getByText(/could not be downloaded|download is damaged/)
    .waitFor()
    .finally(cut.close);

  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto(browser.site.url);
  await page.getByText("needs WebAssembly").waitFor();
});

test("undo, redo, Back, Forward and Copy link", async () => {
  const page = await browser.visit("time=1", CLIPBOARD);
  await field(page, "mass m").fill("2");
  await field(page, "spring constant k").fill("7");
  await click(page, "Undo");
  assert.equal((await pairs(page)).m, "2");
  assert.equal(await field(page, "spring constant k").inputValue(), "4");

  await page.keyboard.press("Control+Shift+Z");
  await click(page, "Equations");
  await page.waitForURL(/view=equations/);
  await page.goBack();
  await page.locator("[data-panel=phase]").waitFor();
  assert.equal((await pairs(page)).k, "7");
  await page.goForward();
  await page.locator(".derivation").waitFor();
  await click(page, "Copy link");
  assert.equal(await clipboard(page), await link(page));
});

test("the address is written sparingly, and a refusal to write it costs nothing", async () => {
  const page = await browser.visit("time=1");
  const { writes, elapsed } = await page.evaluate(async () => {
    let writes = 0;
    history.replaceState = () => {
      writes += 1;
      throw new Error("too many");
    };
    const slider = document.querySelector(".rail input[type=range]");
    const start = performance.now();
    for (let k = 1; k <= 60; k++) {
      slider.value = 1 + k / 20;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise(requestAnimationFrame);
    }
    return { writes, elapsed: performance.now() - start };
  });
  assert.ok(writes >= 1);
  assert.ok(writes <= 1 + elapsed / 400);
  assert.equal((await pairs(page)).m, "4");
});

test("the editor is as high as its text, and underlines the right line", async () => {
  const page = await browser.visit("time=0");
  await click(page, "Edit");
  const editor = field(page, "System text");
  const blanks = "\n".repeat(50);
  await editor.fill(`L = x'^2${blanks}f = coss(t)${blanks}`);
  const { height, y } = await editor.boundingBox();
  const mark = await page.locator(".code mark").boundingBox();
  assert.ok(height > 100 * mark.height);
  near(mark.y + mark.height / 2, y + height / 2, mark.height / 2);
});

test("typed text runs as it is typed, errors are underlined, and a draft survives a reload", async () => {
  const page = await browser.visit("time=1");
  await click(page, "Edit");
  const text = "L = ½ml²θ̇² - κθ²/2\nθ(0) = 1";
  await field(page, "System text").fill(text);
  near(await reading(page, "phase"), Math.cos(1), 0.001);
  await field(page, "κ, as a number").fill("4");
  assert.equal(
    await field(page, "System text").inputValue(),
    `${text}\nkappa = 4\n`,
  );
  await field(page, "System text").fill(`${text}\nkappa = 4\nf = coss(t)`);
  assert.equal(await page.locator(".code mark").textContent(), "coss");
  assert.match(
    await page.locator("#text-complaint").innerText(),
    /Line 4, column 5.*cos/,
  );
  near(await reading(page, "phase"), Math.cos(2), 0.001);
  await addressWritten(page);
  await page.reload();
  assert.match(await field(page, "System text").inputValue(), /coss\(t\)$/);
  near(await reading(page, "phase"), Math.cos(2), 0.001);
});

test("systems open from a picked or dropped file, and save to one", async () => {
  const page = await browser.visit();
  await click(page, "Edit");
  const buffer = Buffer.from("\ufeff# Hénon\r\nL = ½θ̇² + cos θ\r\n", "utf16le");
  await pick(page.locator(".editor"), buffer);
  await page.getByRole("button", { name: "Hénon" }).waitFor();
  const file = await saved(page, page.getByRole("button", { name: "Save" }));
  assert.equal(String(file), "# Hénon\nL = ½θ̇² + cos θ\n");

  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["# Dropped\rL = y'^2"], "b.txt"));
    document.body.dispatchEvent(
      new DragEvent("drop", { dataTransfer, bubbles: true }),
    );
  });
  await page.getByRole("button", { name: "Dropped" }).waitFor();
});

test("the gallery is searched, and its equations copy as LaTeX and Python", async () => {
  const page = await browser.visit("view=equations", CLIPBOARD);
  await click(page, "Mass on a spring");
  await page.getByRole("searchbox").fill("kepler");
  assert.equal(await page.locator(".card:visible").count(), 1);
  await page.locator(".card:visible canvas").click();
  await settled(page);
  assert.match(
    await page.locator(".derivation").innerText(),
    /is cyclic[^]*is conserved/,
  );
  const copied = async (name) => {
    await click(page, name);
    return clipboard(page);
  };
  const latex = await copied("Copy all as LaTeX");
  const radial =
    "m \\ddot{r} - m r \\dot{\\phi}^{2} + \\frac{k}{r^{2}} &= f_{r}";
  assert.ok(latex.includes(radial));
  const python = await copied("Copy as Python");
  assert.ok(python.includes("m*r_ddot - m*r*phi_dot**2 + k/r**2"));
});

test("window.actio answers", async () => {
  const page = await browser.visit();
  const got = await page.evaluate(() => {
    const system = actio.system("L = m θ'^2/2 - g θ; f = 1");
    const singular = actio.system("L = (x' + y')^2");
    return {
      coordinates: system.coordinates,
      parameters: system.parameters,
      notes: system.notes,
      at: system.at({ t: 0, q: [0], v: [2] }),
      back: system.trajectory([-2])[0],
      singular: singular.at({ q: [0, 0], v: [0, 0] }),
    };
  });
  assert.deepEqual(got.coordinates, ["theta"]);
  assert.deepEqual(got.parameters, { m: 1, g: 9.81 });
  assert.deepEqual(got.notes, []);
  assert.deepEqual(got.at, { L: 2, p: [2], r: [-9.81], a: [-8.81], E: 2 });
  near(got.back.q[0], -17.62, 1e-12);
  assert.equal(got.back.t, -2);
  assert.deepEqual(got.back.f, [1]);
  assert.equal(got.singular.a, null);
});

test("window.actio throws ActioError with a place", async () => {
  const page = await browser.visit();
  const stray = "L = θ'² + § + 1";
  const got = await page.evaluate((stray) => {
    const failure = (call) => {
      try {
        return call();
      } catch ({ name, line, column, span, time }) {
        return { name, line, column, span, time };
      }
    };
    const system = actio.system("L = m θ'^2/2 - g θ; f = 1");
    const escaping = "L = x'^2/2 + x^4/2; x(0) = 1; x'(0) = 1";
    return {
      text: failure(() => actio.system("m = 1\nL = x'^2 + (")),
      stray: failure(() => actio.system(stray)),
      ended: failure(() => actio.system(escaping).trajectory([2])),
      misuses: [
        failure(() => actio.system()),
        failure(() => system.at()),
        failure(() => system.at({ q: [1, 2], v: [1] })),
        failure(() => system.trajectory([NaN])),
      ],
    };
  }, stray);
  assert.equal(got.text.name, "ActioError");
  assert.equal(got.text.line, 2);
  assert.equal(got.text.column, 12);
  assert.equal(stray.slice(...got.stray.span), "§");
  near(got.ended.time, 1, 1e-9);
  for (const { name } of got.misuses) assert.equal(name, "ActioError");
});

test("after a panic the page says so, and offers the link and the text", async () => {
  const page = await browser.visit("time=1&m=2.5");
  await click(page, "Edit");
  await field(page, "System text").fill("L = (unfinished");
  await page.evaluate(() => {
    document.createElement = () => null.broken;
  });
  await click(page, "Statics");
  await page.getByRole("alertdialog", { name: "Actio has stopped" }).waitFor();
  assert.match(await page.getByLabel("The link").inputValue(), /m=2\.5/);
  assert.equal(
    await page.getByLabel("Your text").inputValue(),
    "L = (unfinished",
  );
  assert.match(browser.errors.splice(0).join(), /panicked/);
});

test("a slider without a range is fitted to the value as typed in the end, and holds still while it is moved", async () => {
  const page = await browser.visit("time=0");
  await click(page, "Edit");
  await field(page, "System text").fill("L = x'^2 + cos(x); x(0) = 30");
  await field(page, "System text").pressSequentially("°");
  const slider = page.getByRole("slider", { name: "initial position" });
  await click(page, "Done");
  const widest = await slider.getAttribute("max");
  assert.ok(Number(widest) < Math.PI, widest);
  await slider.press("End");
  await slider.press("End");
  assert.equal(await slider.getAttribute("max"), widest);
});
