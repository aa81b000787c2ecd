// A system of one's own: templates, the push, the editor's help and the shelf. And Help.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  click,
  link,
  near,
  notices,
  open,
  pairs,
  pick,
  saved,
  session,
  textPair,
} from "../support/page.js";
import { DIST, PHONE, serve, settled } from "../support/site.js";

const browser = session();
const SHELF_FILE = readFileSync(
  new URL("../corpus/two.shelf.txt", import.meta.url),
);

function tap(within, name) {
  return within.getByRole("button", { name, exact: true }).tap();
}

/** Presses a button that keeps the system, and accepts the name that is offered. */
async function keep(page, label) {
  await tap(page, label);
  await tap(page, "Keep");
}

function editorText(page) {
  return page.getByRole("textbox", { name: "System text" }).inputValue();
}

async function openGallery(page) {
  await page.locator("button.system").tap();
  await page.locator(".shelf").waitFor();
}

function shelved(page) {
  return page.locator(".kept:not(.removed) strong").allInnerTexts();
}

test("Type your own starts from a template, and Undo leads back", async () => {
  const page = await browser.visit("system=kepler&view=action&time=0", PHONE);
  await openGallery(page);
  await tap(page, "Type your own");
  const cards = page.locator(".templates .card");
  assert.equal(await cards.count(), 4);
  await cards.filter({ hasText: "A mass on a rod" }).tap();
  assert.match(await editorText(page), /^# A mass on a rod\nX = l sin/);
  assert.equal((await pairs(page)).view, "motion");
  await tap(page, "Undo");
  assert.equal((await pairs(page)).system, "kepler");
});

test("a system at rest offers a push, which is one step to undo", async () => {
  const page = await browser.visit(textPair("L = x'^2/2 - 9 x^2/2"), PHONE);
  const offer = page.getByRole("button", { name: "Give it a push" });
  const before = await link(page);
  await offer.tap();
  await offer.waitFor({ state: "hidden" });
  const [later] = await page.evaluate(
    (text) => actio.system(text).trajectory([0.5]),
    (await pairs(page)).text,
  );
  near(later.q[0], Math.sin(1.5), 1e-9);
  await tap(page, "Undo");
  await offer.waitFor();
  assert.equal(await link(page), before);
});

test("a typed Atwood machine or cart offers its push in sight, on a scrolled stage too", async () => {
  const page = await browser.visit("time=0", PHONE);
  await tap(page, "Edit");
  for (const text of [
    "L = (m1 + m2) x'^2/2 + (m1 - m2) g x",
    "L = x'^2 + x' theta' cos(theta) + theta'^2/2 + g cos(theta)",
  ]) {
    await page.getByRole("textbox", { name: "System text" }).fill(text);
    await page.locator(".push").waitFor();
    await page.locator("main").evaluate((stage) => stage.scrollBy(0, 300));
    const { x, y, width, height } = await page
      .locator(".push button")
      .boundingBox();
    await page.touchscreen.tap(x + width / 2, y + height / 2);
    await page.locator(".push").waitFor({ state: "hidden" });
    assert.match(await editorText(page), /'\(0\) = /);
  }
});

test("beside the editor, Against time has room for its three readings", async () => {
  const page = await browser.visit("time=2.39");
  await click(page, "Edit");
  await settled(page);
  const status = page.locator('[data-panel="history"] .status');
  assert.equal((await status.innerText()).split("=").length, 4);
  assert.ok(await status.evaluate((own) => own.scrollWidth <= own.clientWidth));
});

test("no push is offered to what moves, however little, or cannot move", async () => {
  const page = await browser.visit("time=0");
  for (const [scene, isOffered] of [
    [textPair("L = x'^2/2 - 3 x^2/2 + 0.1 x; x(0) = 0.1/3"), true],
    [textPair("L = x'^2/2 - x^2/2; x(0) = 1e-15"), false],
    ["F=0&x(0)=0", true],
    ["F=0&x(0)=0&view=instant", true],
    ["x(0)=0", false],
    ["F=0&x(0)=0&view=statics", false],
    ["system=singular", false],
  ]) {
    await open(page, `${scene}&time=0`);
    assert.equal(await page.locator(".push").isVisible(), isOffered, scene);
  }
});

test("the editor's help has a working line for every shape of the language", async () => {
  const page = await browser.visit("time=0");
  await click(page, "Edit");
  await page.getByText("How to write a system").click();
  const lines = await page
    .locator(".help code", { hasText: /^draw / })
    .allInnerTexts();
  // The refusal of an unknown shape ends with the list of all.
  const refusal = await page.evaluate((lines) => {
    const text = `L = x'^2 + y'^2\n${lines.join("\n")}`;
    actio.system(text);
    try {
      actio.system(`${text}\ndraw zzzzz (0, 0)`);
    } catch (error) {
      return error.message;
    }
  }, lines);
  const known = refusal.match(/\w+(, \w+){5,}/)[0].split(", ");
  assert.deepEqual(
    lines.map((line) => line.split(" ")[1]).sort(),
    known.sort(),
  );
});

test("the shelf keeps a system over a reload, opens it, and takes back a removal", async () => {
  const text = "# <b>Mine</b>\nL = x'^2/2 - x^4\nx(0) = 1\n";
  const page = await browser.visit(`${textPair(text)}&time=0`, PHONE);
  await tap(page, "Edit");
  await keep(page, "Keep on my shelf");
  await keep(page, "Keep on my shelf");
  await page.getByText("It is on your shelf").waitFor();
  await page.goto("about:blank");
  await page.goto(`${browser.site.url}#time=0`);
  await openGallery(page);
  assert.deepEqual(await shelved(page), ["<b>Mine</b>"]);

  await tap(page, "Remove");
  await tap(page, "Put back");
  await page.locator(".kept strong").tap();
  assert.equal((await pairs(page)).text, text);
  await openGallery(page);
  await tap(page, "Remove");
  await tap(page, "Close");
  await openGallery(page);
  assert.deepEqual(await shelved(page), []);
});

test("the shelf asks for a name, which becomes the system's title", async () => {
  const page = await browser.visit(`${textPair("L = x'^2/2 - x^4")}&time=0`);
  await page.locator("button.system").click();
  await click(page, "Keep the present system");
  await click(page, "Cancel");
  assert.deepEqual(await shelved(page), []);
  await click(page, "Keep the present system");
  await page.locator(".naming input:focus").waitFor();
  await page.keyboard.type("Quartic well\n");
  await page.locator(".kept").waitFor();
  assert.deepEqual(await shelved(page), ["Quartic well"]);
  assert.equal((await pairs(page)).text, "# Quartic well\nL = x'^2/2 - x^4");
});

test("the gallery opens on its search, but raises no keyboard on a phone", async () => {
  const desk = await browser.visit("time=0");
  await desk.locator("button.system").click();
  await desk.locator("input[type=search]:focus").waitFor();
  await desk.keyboard.type("kepler");
  assert.equal(await desk.locator(".gallery .card:visible").count(), 1);

  const phone = await browser.visit("time=0", PHONE);
  await openGallery(phone);
  await phone.locator(".gallery canvas").first().waitFor();
  assert.equal(await phone.locator("input:focus").count(), 0);
});

test("the double pendulum's start is in sight on a laptop", async () => {
  const page = await browser.visit("system=double-pendulum&time=0");
  const starts = page.locator(".dial", { hasText: /initial/ });
  await starts.nth(3).waitFor();
  const { y, height } = await starts.nth(3).boundingBox();
  assert.ok(y + height <= page.viewportSize().height);
});

test("a released shelf opens, and two tabs add to it without loss", async () => {
  const one = await browser.visit("system=pendulum&time=0", PHONE);
  await one.evaluate(() =>
    localStorage.setItem("actio.shelf.1.1700000000000", "# Old\nL = x'^2\n"),
  );
  const other = await one.context().newPage();
  await other.goto(`${browser.site.url}#system=free-fall&time=0`);
  for (const page of [one, other]) await openGallery(page);
  for (const page of [one, other]) await keep(page, "Keep the present system");
  for (const page of [one, other]) {
    await page.locator(".kept").nth(2).waitFor();
    assert.deepEqual(await shelved(page), ["Free fall", "Pendulum", "Old"]);
  }
});

test("a shelf file is read once, and saved as it was", async () => {
  const page = await browser.visit("time=0", PHONE);
  await openGallery(page);
  for (let time = 0; time < 2; time++) {
    await pick(page.locator(".shelf"), SHELF_FILE);
    await settled(page);
    await page.getByText("on your shelf: 2 of 2").waitFor();
  }
  assert.deepEqual(await shelved(page), ["Free fall", "Poincaré's spring"]);
  assert.deepEqual(
    await saved(page, page.getByText("Save all as a file")),
    SHELF_FILE,
  );
  await pick(page.locator(".shelf"), Buffer.from("actio shelf 2\n"));
  await page.locator(".notice").waitFor();
  assert.match(await notices(page), /newer format/);
});

test("full storage is said plainly, and loses nothing", async () => {
  const page = await browser.visit("time=0", PHONE);
  await openGallery(page);
  await pick(page.locator(".shelf"), SHELF_FILE);
  await page.locator(".kept").nth(1).waitFor();
  await page.evaluate(() => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`${size}`, "x".repeat(size));
      } catch {
        // A smaller piece may still fit.
      }
    }
  });
  await keep(page, "Keep the present system");
  await page
    .getByText("It was not kept. This browser's storage is full")
    .waitFor();
  assert.equal((await shelved(page)).length, 2);
});

/** Follows Help to the account of the paper, and from there a link to another part. */
async function readManual(page) {
  await tap(page, "Help");
  assert.match(
    await page.getByRole("dialog").innerText(),
    /Tulczyjew[^]*PageDown/,
  );
  const [manual] = await Promise.all([
    page.context().waitForEvent("page"),
    page.getByRole("link", { name: "Its ideas" }).tap(),
  ]);
  const isInSight = (id) => {
    const top = document.getElementById(id)?.getBoundingClientRect().top;
    return top > 0 && top < innerHeight / 2;
  };
  await manual.waitForFunction(isInSight, "theory");
  await manual.getByRole("link", { name: "compatibility promise" }).tap();
  await manual.waitForFunction(isInSight, "links-compatibility");
  const look = await manual.evaluate(() => ({
    header: getComputedStyle(document.querySelector("header")).position,
    width: document.documentElement.scrollWidth,
  }));
  assert.deepEqual(look, { header: "sticky", width: PHONE.viewport.width });
}

test("Help leads to the tour", async () => {
  const page = await browser.visit("time=0", PHONE);
  await tap(page, "Help");
  await tap(page, "Take the two-minute tour");
  assert.equal((await pairs(page)).lesson, "tour");
});

test("Help leads to the manual without a network, after one visit", async (context) => {
  const site = await serve();
  context.after(site.close);
  const page = await browser.visit(`${site.url}#time=0`, {
    ...PHONE,
    serviceWorkers: "allow",
  });
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  site.close();
  await readManual(page);
});

test("the single file holds the manual", async () => {
  const file = pathToFileURL(join(DIST, "actio.html"));
  await readManual(await browser.visit(`${file}#time=0`, PHONE));
});
