// Tabs that have little to show for a system say so, and offer one that has more.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open, pairs, session } from "../support/page.js";
import { settled } from "../support/site.js";

const browser = session();

const PHONE = {
  viewport: { width: 390, height: 844 },
  hasTouch: true,
  isMobile: true,
};

for (const [place, reason, system] of [
  ["view=sections&tab=section", /linear/, "henon-heiles"],
  ["view=sections&tab=bifurcation", /linear/, "driven-pendulum"],
  ["view=modes", /only one mode/, "coupled-oscillators"],
]) {
  test(`one tap leads from the spring to ${system}, in ${place}`, async () => {
    const page = await browser.visit(`${place}&time=0`, PHONE);
    const shortfall = page.locator(".shortfall");
    assert.match(await shortfall.innerText(), reason);
    assert.equal(await page.getByRole("button", { name: "Try:" }).count(), 1);
    await shortfall.getByRole("button").tap();
    await shortfall.waitFor({ state: "hidden" });
    const after = await pairs(page);
    assert.equal(after.system, system);
    assert.equal(after.view, new URLSearchParams(place).get("view"));
  });
}

test("equilibria are offered only where there are several", async () => {
  const page = await browser.visit("view=modes&time=0");
  const menu = page.getByRole("combobox", { name: "Equilibrium" });
  assert.equal(await menu.count(), 0);
  await open(page, "view=modes&system=double-well&time=0");
  assert.equal(await menu.getByRole("option").count(), 3);
});

test("the thrown ball is thrown again, and does not fall for ever", async () => {
  const page = await browser.visit("system=free-fall&time=1.9");
  await page.getByRole("button", { name: "Play", exact: true }).click();
  await page.waitForFunction(() => {
    const said = document.querySelector('[data-panel="system"]').innerText;
    // It rises no higher than 4.6, and is below 1 from time 1.9 on.
    return /= [234]\.\d/.test(said);
  });
  await page.getByRole("button", { name: "Pause", exact: true }).click();
  await settled(page);
  assert.ok(Number((await pairs(page)).time) < 2);
});
