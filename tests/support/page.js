// Working the page and reading it, as its user does.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { settled } from "./site.js";

export { session } from "./session.js";

/** The options of a page that may copy and paste. */
export const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };

/** The panel with this id. */
export function panel(page, id) {
  return page.locator(`[data-panel="${id}"]`);
}

/** The part of a panel that is drawn on. */
export function board(page, id) {
  return panel(page, id).locator(".board");
}

/** The first drag handle with this name. */
export function handle(page, name) {
  const buttons = page.getByRole("button", { name });
  return buttons.and(page.locator(".handle")).first();
}

/** Clicks the button whose name holds `name`, `within` the page or an element. */
export function click(within, name) {
  return within.getByRole("button", { name }).click();
}

/** The text that was last copied. */
export function clipboard(page) {
  return page.evaluate(() => navigator.clipboard.readText());
}

/** Clicks an element, and gives the bytes of the file that this saves. */
export async function saved(page, locator) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    locator.click(),
  ]);
  return readFileSync(await download.path());
}

/** Picks a text file with these bytes in the file input `within` an element. */
export function pick(within, buffer) {
  const file = { name: "a.txt", mimeType: "text/plain", buffer };
  return within.locator("input[type=file]").setInputFiles(file);
}

/** Opens a link, and waits for all its work. */
export async function open(page, link) {
  await page.evaluate((link) => actio.open(link), link);
  await settled(page);
}

/** Waits for the picture, but not for background jobs. */
export function frames(page) {
  return page.evaluate(async () => {
    for (let n = 0; n < 4; n++) await new Promise(requestAnimationFrame);
  });
}

/** Opens a link, and waits for the picture but not for background jobs. */
export async function glance(page, link) {
  await page.evaluate((link) => actio.open(link), link);
  await frames(page);
}

/** The link to what the page shows. */
export function link(page) {
  return page.evaluate(() => actio.link());
}

/** Waits until the address bar, which lags, has that link. */
export function addressWritten(page) {
  return page.waitForFunction(() => location.href === actio.link());
}

/** The pairs of that link, as an object. */
export async function pairs(page) {
  const [, fragment] = (await link(page)).split("#");
  return Object.fromEntries(new URLSearchParams(fragment));
}

/** The value of one of those pairs, as a number. */
export async function number(page, key) {
  const { [key]: value } = await pairs(page);
  return Number(value);
}

/** The value of one of those pairs, as a list of numbers. */
export async function numbers(page, key) {
  const { [key]: list } = await pairs(page);
  return list.split(",").map(Number);
}

/** The pair of a link that gives this system text. */
export function textPair(text) {
  return `text=${encodeURIComponent(text)}`;
}

/** What the page says about the last link or file. */
export function notices(page) {
  return page.locator(".notices").innerText();
}

/** Waits until the clock shows more than `time`. */
export function clockPasses(page, time, options) {
  const hasPassed = (time) => {
    const [, shown] = document.querySelector(".clock").textContent.split("=");
    return Number(shown) > time;
  };
  return page.waitForFunction(hasPassed, time, options);
}

/** Rewrites numbers such as −2×10⁻⁴ as JavaScript writes them. */
function plainNumbers(text) {
  const plain = (mark) => (mark === "⁻" ? "-" : "⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(mark));
  const exponent = (_, marks) => `e${[...marks].map(plain).join("")}`;
  return text.replaceAll("−", "-").replace(/×10([⁻⁰¹²³⁴-⁹]+)/g, exponent);
}

/** The numbers in a panel's live status, outside its formulas. */
export async function readings(page, id) {
  await settled(page);
  const status = panel(page, id).locator(".status");
  const text = await status.evaluate((element) => {
    const copy = element.cloneNode(true);
    for (const math of copy.querySelectorAll("math")) math.replaceWith("?");
    return copy.textContent;
  });
  const found = plainNumbers(text).match(/-?\d+(\.\d+)?(e-?\d+)?/g) ?? [];
  return found.map(Number);
}

/** The first of those numbers. */
export async function reading(page, id) {
  const [first] = await readings(page, id);
  return first;
}

/** The values under the terms of a tab's equation, their texts, and its conclusion. */
export async function report(page) {
  await settled(page);
  const texts = await page.locator(".law .amount").allInnerTexts();
  const values = texts.map((text) => Number(text.replaceAll("−", "-")));
  const conclusion = await page.locator(".conclusion").first().innerText();
  return { values, texts, conclusion };
}

/** Runs in the page, for `drawings`. */
function digestBoards() {
  function pixels(canvas) {
    const { width, height } = canvas;
    const copy = new OffscreenCanvas(width, height);
    const context = copy.getContext("2d", { willReadFrequently: true });
    context.drawImage(canvas, 0, 0);
    const { data } = context.getImageData(0, 0, width, height);
    return new Uint32Array(data.buffer);
  }

  const digests = {};
  const boards = document.querySelectorAll(".panel:not([hidden]) .board");
  for (const board of boards) {
    let hash = 0;
    let inked = 0;
    const all = pixels(board.querySelector("canvas"));
    const [paper] = all;
    for (const pixel of all) {
      hash = (Math.imul(hash, 31) + pixel) | 0;
      if (pixel !== paper) inked += 1;
    }
    digests[board.closest("[data-panel]").dataset.panel] = { hash, inked };
  }
  return digests;
}

/** By the id of each panel that is not hidden, a `hash` of what it has drawn and the number of `inked` pixels, which are unlike its corner. */
export async function drawings(page) {
  await settled(page);
  return page.evaluate(digestBoards);
}

/** The x and y of an element's centre, once it is in sight. */
export async function centre(locator) {
  await locator.scrollIntoViewIfNeeded();
  const box = await locator.boundingBox();
  return [box.x + box.width / 2, box.y + box.height / 2];
}

/** Drags with the mouse, `from` an element's centre or from [x, y]. */
export async function drag(page, from, dx, dy) {
  const [x, y] = Array.isArray(from) ? from : await centre(from);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 5 });
  await page.mouse.up();
  await settled(page);
}

/** Asserts that two numbers differ by at most `tolerance`. */
export function near(got, want, tolerance) {
  const message = `${got} is not within ${tolerance} of ${want}`;
  assert.ok(Math.abs(got - want) <= tolerance, message);
}

/** Asserts that the page's link draws the very same in a new page of `browser`. */
export async function assertRestores(browser, page) {
  const again = await browser.visit(await link(page));
  assert.deepEqual(await drawings(again), await drawings(page));
  await again.close();
}

/**
 * Collects what is written on canvases, for `rawNumbers`.
 * It loads the page anew, since a text is written only the first time that it is shown.
 */
export async function watchCanvases(page) {
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.painted = new Set();
    CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
      window.painted.add(text);
      fillText.call(this, text, ...rest);
    };
  });
  await page.reload();
  await page.waitForFunction(() => window.actio && window.painted.size > 0);
  await settled(page);
}

/** Text that shows a number gone wrong: on the page now, or painted since the last call. */
export function rawNumbers(page) {
  return page.evaluate(() => {
    const texts = [
      document.querySelector("main").textContent,
      document.querySelector(".clock").textContent,
      ...(window.painted ?? []),
    ];
    window.painted?.clear();
    const raw = /NaN|\binf\b|Infinity|\de[-+]?\d/g;
    return texts.flatMap((text) => text.match(raw) ?? []);
  });
}
