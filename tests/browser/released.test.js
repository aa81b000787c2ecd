// Links of the release open with all that they hold.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  board,
  click,
  drawings,
  glance,
  notices,
  open,
  pairs,
  panel,
  saved,
  session,
} from "../support/page.js";

const browser = session();

/** Every tab and panel of the release. This list is fixed. */
const RELEASED = {
  "view=motion&tab=overview": "system phase constitutive history energy",
  "view=motion&tab=pictures": "lagrangian hamiltonian",
  "view=motion&tab=trajectory": "trajectory brush report",
  "view=motion&tab=integrators": "methods drift leak",
  "view=statics&tab=equilibrium": "load potential set",
  "view=statics&system=coupled-oscillators": "configurations forces",
  "view=statics&tab=work": "probe rise report",
  "view=statics&tab=plane": "affine frame report",
  "view=statics&tab=space": "affine frame report",
  "view=action&tab=path": "path needed report",
  "view=action&tab=variation": "varied slope variation report",
  "view=action&tab=boundary": "fan miss report",
  "view=instant&tab=weights": "distribution integrands report",
  "view=instant&tab=limit": "shrinking convergence report",
  "view=instant&tab=pairings": "lagrangian hamiltonian report",
  "view=legendre&tab=transform": "tangent family critical transform report",
  "view=legendre&system=singular": "image",
  "view=flow&tab=blob": "flow area twin",
  "view=sections&tab=section": "section system report",
  "view=sections&tab=bifurcation": "bifurcation",
  "view=response&tab=curve": "amplitude lag spectrum",
  "view=modes&tab=shapes": "shapes system frequencies",
};

test("each released panel is shown when a link names it alone, embedded too", async () => {
  const page = await browser.visit("time=0");
  const numbers = page.locator(".law .amount, .report dd, .conclusion");
  for (const [place, ids] of Object.entries(RELEASED)) {
    for (const id of ids.split(" ")) {
      const link = `${place}&panels=${id}&time=1`;
      if (id === "report") {
        for (const embed of [0, 1]) {
          await glance(page, `${link}&embed=${embed}`);
          await numbers
            .filter({ hasText: /\S/, visible: true })
            .first()
            .waitFor();
          assert.equal(await page.locator(".board:visible").count(), 0, link);
        }
      } else {
        await glance(page, link);
        await board(page, id).waitFor();
        assert.equal(await page.locator(".board:visible").count(), 1, link);
      }
      assert.equal(await page.locator(".vacant").isVisible(), false, link);
      assert.equal(await notices(page), "", link);
    }
  }
});

test("the mass, the stiffness, the time and a pinned system show in both released affine tabs", async () => {
  const page = await browser.visit("time=0");
  for (const tab of ["plane", "space"]) {
    const place = `view=statics&tab=${tab}`;
    await open(page, `${place}&time=1`);
    const usual = await drawings(page);
    for (const pair of [
      "m=3&time=1",
      "k=9&time=1",
      "time=2",
      "time=1&ghost=m%3D3",
    ]) {
      await open(page, `${place}&${pair}`);
      const changed = await drawings(page);
      for (const id of ["affine", "frame"]) {
        assert.notEqual(changed[id].hash, usual[id].hash, `${pair} ${id}`);
      }
    }
    await page.getByRole("slider", { name: "mass m" }).waitFor();
    assert.equal(await panel(page, "report").locator("dd").count(), 7);
  }
});

test("a released tab has a button only while it is open, and today's leads to it", async () => {
  const page = await browser.visit("view=statics&tab=solid&time=0");
  const thrown = page.locator(".tabs").getByText("Thrown");
  assert.equal(await thrown.count(), 0);
  await click(page, "Throw it");
  await thrown.waitFor();
  assert.equal((await pairs(page)).tab, "space");
  await click(page, "Hold it");
  await thrown.waitFor({ state: "detached" });
  assert.equal((await pairs(page)).tab, "solid");
});

test("a zoom of the pairings frames velocities, and leaves the slopes alone", async () => {
  const zoom = "zoom=lagrangian,-2,2,-4,0";
  const page = await browser.visit(
    `view=instant&tab=pairings&F=0&b=0&x(0)=1&x'(0)=-1&${zoom}&time=0`,
  );
  const frame = await board(page, "lagrangian").boundingBox();
  const dot = await board(page, "lagrangian").locator(".handle").boundingBox();
  const down = (dot.y + dot.height / 2 - frame.y) / frame.height;
  // A quarter of the way down, but for the margins of the axes.
  assert.ok(down > 0.2 && down < 0.3, `${down}`);

  await open(page, "view=instant&tab=slopes&time=0");
  const usual = await drawings(page);
  await open(page, `view=instant&tab=slopes&${zoom}&time=0`);
  assert.deepEqual(await drawings(page), usual);
});

test("the fourth step of the lesson on instants is still on the two slopes", async () => {
  const page = await browser.visit("lesson=instant&page=4");
  assert.equal((await pairs(page)).tab, "slopes");
});

test("the CSV of an angle has the released headings", async () => {
  const page = await browser.visit("system=pendulum&time=0");
  await click(page, "Table of values");
  const file = await saved(page, page.getByText("Save as CSV"));
  const [headings] = file.toString().split("\r\n");
  assert.match(headings, /,"momentum p","force f","energy E"$/);
});
