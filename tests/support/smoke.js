// What every browser engine must do alike.
import assert from "node:assert/strict";
import { drawings, glance, link } from "./page.js";
import { VIEWS } from "./places.js";
import { settled } from "./site.js";

const CHAOTIC = "L = x'^2/2 + cos(x) + x sin(t); x(0) = 2";

/** Checks that each panel of a view draws something, and gives the view's texts. */
async function viewTexts(page, view) {
  await glance(page, `view=${view}&time=1&m=1.5`);
  await settled(page);
  const texts = await page.evaluate(() => {
    const parts = document.querySelectorAll(
      ".law, .report .numbers, .derivation, .status",
    );
    return [...parts].map((part) => part.textContent);
  });
  for (const [id, { inked }] of Object.entries(await drawings(page))) {
    assert.ok(inked > 500, `${view}: ${id}`);
  }
  return texts;
}

async function linkAfterReload(page) {
  await glance(page, "system=double-pendulum&g=3.7&time=2");
  await page.goto(await link(page));
  await page.reload();
  await page.waitForFunction(() => window.actio);
  return link(page);
}

/** Draws every view and reloads a link. Gives texts and numbers to compare between engines. */
export async function smoke(page) {
  const views = {};
  for (const view of VIEWS) views[view] = await viewTexts(page, view);
  const reloaded = await linkAfterReload(page);
  const motion = await page.evaluate(
    (text) => actio.system(text).trajectory([50]),
    CHAOTIC,
  );
  return { views, reloaded, motion };
}
