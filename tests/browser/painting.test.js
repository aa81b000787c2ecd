import assert from "node:assert/strict";
import { test } from "node:test";
import { click, drawings, session } from "../support/page.js";
import { settled } from "../support/site.js";

const browser = session();

/** Runs in the page. Notes the texts that are lettered, and the panels that are given pixels. */
function watchPainting() {
  const context = CanvasRenderingContext2D.prototype;
  const { fillText, putImageData } = context;
  window.seen = { texts: [], panels: [] };
  context.fillText = function (text, ...rest) {
    window.seen.texts.push(text);
    fillText.call(this, text, ...rest);
  };
  context.putImageData = function (...parts) {
    window.seen.panels.push(this.canvas.closest("[data-panel]").dataset.panel);
    putImageData.apply(this, parts);
  };
}

test("a slider repaints only the panels that it changes, with the labels that they had", async () => {
  const page = await browser.visit("time=0");
  const slider = page.getByRole("slider", { name: "damping" });
  const press = async (key) => {
    await slider.press(key);
    await settled(page);
  };
  await press("ArrowRight");
  await press("ArrowLeft");
  await page.evaluate(watchPainting);
  await press("ArrowRight");

  const { texts, panels } = await page.evaluate(() => window.seen);
  assert.deepEqual(texts, []);
  assert.ok(panels.includes("history"));
  // The forces that hold it at rest do not depend on the damping.
  assert.ok(!panels.includes("constitutive"));
});

test("a change of theme leaves nothing of the other theme", async () => {
  const link = "system=double-pendulum&time=3";
  const page = await browser.visit(link, { colorScheme: "light" });
  const light = await drawings(page);
  await click(page, "Light or dark");
  const dark = await drawings(
    await browser.visit(link, { colorScheme: "dark" }),
  );
  assert.notDeepEqual(dark, light);
  assert.deepEqual(await drawings(page), dark);
});

test("a paused page paints again when the browser has wiped its canvases", async () => {
  const page = await browser.visit("time=0");
  const before = await drawings(page);
  await page.locator(".board canvas").evaluateAll((canvases) => {
    for (const canvas of canvases) {
      canvas.getContext("2d").reset();
      canvas.dispatchEvent(new Event("contextrestored"));
    }
  });
  assert.deepEqual(await drawings(page), before);
});

/** Runs in the page. As Tor Browser does, it gives noise for the pixels of a canvas. */
function garblePixels() {
  const context = CanvasRenderingContext2D.prototype;
  window.truePixels = context.getImageData;
  context.getImageData = (x, y, width, height) => {
    const image = new ImageData(width, height);
    image.data.set(image.data.map((_, at) => (37 * at) % 256));
    return image;
  };
}

/** Runs in the page. The share of a canvas that is not paper, and the same in its left margin. */
function inkedShares(canvas) {
  const context = canvas.getContext("2d");
  const read = window.truePixels ?? context.getImageData;
  return [canvas.width, 30].map((width) => {
    const { data } = read.call(context, 0, 0, width, canvas.height);
    const ink = data.reduce((sum, value) => sum + 255 - value, 0);
    return ink / (255 * data.length);
  });
}

test("where no canvas can be read, figures still have their curves and labels", async () => {
  const page = await browser.visit("time=3", { colorScheme: "light" });
  const canvas = page.locator("[data-panel=energy] canvas");
  const usual = await canvas.evaluate(inkedShares);
  await page.addInitScript(garblePixels);
  await page.reload();
  await page.waitForFunction(() => window.actio);
  await settled(page);
  const garbled = await canvas.evaluate(inkedShares);
  for (const [at, share] of usual.entries()) {
    assert.ok(Math.abs(garbled[at] / share - 1) < 0.2, `${garbled}; ${usual}`);
  }
});

test("on paper a canvas has the size of its board, whatever it was painted for", async () => {
  const page = await browser.visit("time=0");
  await page.emulateMedia({ media: "print" });
  const width = await page.evaluate(() => {
    const board = document.querySelector(".board");
    board.style.width = "100px";
    return board.querySelector("canvas").offsetWidth;
  });
  assert.equal(width, 100);
});

test("a board's pixels are the screen's", async () => {
  const page = await browser.visit("time=0", { deviceScaleFactor: 2 });
  const densities = await page
    .locator(".board:visible canvas")
    .evaluateAll((canvases) =>
      canvases.map(
        (canvas) => canvas.width / canvas.getBoundingClientRect().width,
      ),
    );
  assert.deepEqual(densities, [2, 2, 2, 2]);
});
