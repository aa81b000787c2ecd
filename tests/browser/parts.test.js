// The page starts on the first part of its module, and loses nothing while the second is on its way.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  click,
  clockPasses,
  drawings,
  glance,
  notices,
  session,
} from "../support/page.js";
import { SYSTEMS } from "../support/places.js";
import { serve } from "../support/site.js";

const browser = session();

const PACKED_REST = "**/*.rest.xz";

/**
 * A page whose second part never arrives in the usual way, on a site that `hasPlain` or not.
 * `plain.asked` counts the times that the page has had to stop for it.
 */
async function withoutRest(context, { hasPlain = true, link = "" } = {}) {
  const plain = { asked: 0 };
  const site = await serve((name) => {
    if (!name.endsWith(".rest.wasm")) return undefined;
    plain.asked += 1;
    return hasPlain ? undefined : null;
  });
  context.after(site.close);
  const page = await browser.blank();
  await page.route(PACKED_REST, () => {});
  await page.goto(`${site.url}#${link}`);
  await page.getByRole("slider").nth(1).waitFor();
  return { page, plain };
}

test("on the first part alone Motion plays, follows a slider and opens each gallery system", async (context) => {
  const { page, plain } = await withoutRest(context);
  await page.mouse.move(600, 300, { steps: 20 });
  await page.locator(".rail").getByRole("slider").first().press("ArrowRight");
  await clockPasses(page, 1);
  assert.equal(await page.locator(".board canvas:visible").count(), 4);
  for (const system of SYSTEMS) {
    await glance(page, `system=${system}&time=1`);
    assert.equal(await notices(page), "", system);
  }
  assert.equal(plain.asked, 0, "see LATE in xtask's site/split/rule.rs");
});

test("a click that needs the second part too soon gets it, once", async (context) => {
  const { page, plain } = await withoutRest(context, { link: "time=1" });
  await click(page, "Instant");
  await page.locator('[data-tab^="instant"] canvas').first().waitFor();
  await glance(page, "view=action&time=1");
  const panels = Object.values(await drawings(page));
  assert.ok(panels.length > 0 && panels.every(({ inked }) => inked > 500));
  assert.equal(plain.asked, 1);
});

test("`actio` is whole as soon as it exists", async (context) => {
  const { page, plain } = await withoutRest(context);
  const [q] = await page.evaluate(() =>
    actio.system("L = (q'^2 - q^2)/2").flow({ states: [1, 0], t: 1 }),
  );
  assert.ok(Math.abs(q - Math.cos(1)) < 1e-5, `${q}`);
  assert.equal(plain.asked, 1);
});

test("if the second part cannot be had, the page says so and offers the work", async (context) => {
  const options = { hasPlain: false, link: "system=pendulum" };
  const { page } = await withoutRest(context, options);
  await click(page, "Instant");
  const notice = page.getByRole("alertdialog");
  await notice.getByText("could not be downloaded").waitFor();
  assert.match(await notice.getByLabel("The link").inputValue(), /pendulum/);
});

test("a link to another view waits for the second part, and says if that fails", async () => {
  const page = await browser.blank();
  await page.route(PACKED_REST, (route) => route.abort());
  await page.goto(`${browser.site.url}#view=flow`);
  await page.getByText("Actio could not be downloaded").waitFor();
});
