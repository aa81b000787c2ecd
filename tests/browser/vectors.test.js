// Vectors: how they are typeset, the bodies that they place, and their mistakes.
import assert from "node:assert/strict";
import { test } from "node:test";
import { click, session, textPair } from "../support/page.js";

const browser = session();
const CHARGE = `r = (x, y, z); B = (0, 0, 2); A = B × r/2
L = m/2 r'^2 + q A·r'; r'(0) = (1, 0, 0.2)`;

test("the rail and Equations show L in bold letters, and Equations writes it out", async () => {
  const page = await browser.visit(`${textPair(CHARGE)}&view=equations`);
  const rail = page.getByRole("group", { name: "The formulas as understood" });
  await rail.locator(".bold").first().waitFor();
  assert.match(await rail.textContent(), /A⋅r˙.*B×r/s);

  const first = page.locator("main .equation").first();
  await first.locator(".bold").first().waitFor();
  assert.match(await first.textContent(), /=.*A⋅r˙=.*x˙/s);
  const weight = await first
    .locator(".bold")
    .first()
    .evaluate((letter) => getComputedStyle(letter).fontWeight);
  assert.equal(weight, "700");
});

test("a vector plus a number is reported at its place", async () => {
  const page = await browser.visit("");
  await click(page, "Edit");
  await page
    .getByRole("textbox", { name: "System text" })
    .fill("r = (x, y)\nL = r'^2 - r");
  await page.getByText(/cannot be added to a number/).waitFor();
});
