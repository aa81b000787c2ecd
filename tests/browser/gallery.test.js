import assert from "node:assert/strict";
import { test } from "node:test";
import { glance, rawNumbers, session, watchCanvases } from "../support/page.js";
import { PLACES, SYSTEMS } from "../support/places.js";

const browser = session();

/** The systems with a slider for the frequency of a drive. */
const DRIVEN = [
  "oscillator",
  "driven-pendulum",
  "kapitza-pendulum",
  "double-well",
  "duffing",
  "truss",
];
/** One coordinate and no drive: a section would be a single point. */
const PLANAR = [
  "pendulum",
  "zeeman",
  "rotating-hoop",
  "relativistic-oscillator",
  "dry-friction",
  "stick-slip",
  "swallowtail",
];
/** No fixed equilibrium, or one where the chart is singular. */
const RESTLESS = [
  "free-fall",
  "kepler",
  "magnetic-field",
  "spherical-pendulum",
  "heavy-top",
  "singular",
];
/** Their motion never comes round, which a job finds out sooner or later. */
const ENDLESS = ["free-fall", "swallowtail", "dry-friction"];
/** The systems with `constraint` lines. */
const CONSTRAINED = [
  "atwood",
  "swinging-atwood",
  "wire",
  "dome",
  "ladder",
  "yo-yo",
  "rolling-disc",
  "sleigh",
  "turntable",
  "slack-string",
  "shaking-table",
  "pi-blocks",
];
/** The tabs that must take constraints. Another may give one reason in place of all its panels. */
const HEEDING = /tab=(overview|energy|trajectory|derivation)$/;
/** The panels that every system with constraints has. */
const ALWAYS_DRAWN = ["system", "reactions", "energy", "phase"];
/** The panels of the singular system that need no motion. */
const MOTIONLESS =
  /statics|legendre|tab=(path|variation)|(system|constitutive|fan)$/;

/** Whether the physics leaves a panel nothing to draw. It is undefined where only time will tell. */
function isRefused(system, place, panel) {
  if (CONSTRAINED.includes(system)) {
    return ALWAYS_DRAWN.includes(panel) ? false : undefined;
  }
  if (["amplitude", "lag"].includes(panel)) return !DRIVEN.includes(system);
  if (["shapes", "frequencies"].includes(panel)) {
    return RESTLESS.includes(system);
  }
  if (system === "singular") return !MOTIONLESS.test(`${place} ${panel}`);
  if (panel === "section" && PLANAR.includes(system)) return true;
  const isSlow = ["section", "bifurcation", "spectrum"].includes(panel);
  return isSlow && ENDLESS.includes(system) ? undefined : false;
}

/** For each figure: its panel, whether it gives a reason in place of a picture, and whether it is blank. */
const figures = (page) =>
  page.locator(".board:visible").evaluateAll((boards) => {
    const isBlank = (canvas) => {
      const small = new OffscreenCanvas(64, 64).getContext("2d", {
        willReadFrequently: true,
      });
      small.imageSmoothingQuality = "high";
      small.drawImage(canvas, 0, 0, 64, 64);
      const { data } = small.getImageData(0, 0, 64, 64);
      return new Set(new Uint32Array(data.buffer)).size === 1;
    };
    return boards.map((board) => ({
      panel: board.closest("[data-panel]").dataset.panel,
      refused: board.hasAttribute("data-refused"),
      blank: isBlank(board.querySelector("canvas")),
    }));
  });

async function check(page, system, place) {
  const where = `${system} ${place}`;
  await glance(page, `system=${system}&${place}&time=0.3`);
  const [objection] = await page.locator(".objection p").allTextContents();
  if (objection !== undefined) {
    assert.ok(CONSTRAINED.includes(system) && !HEEDING.test(place), where);
    assert.ok(objection.length > 20, where);
    return;
  }
  const descriptions = await page
    .locator(".panel:visible .unseen, .derivation")
    .allTextContents();
  assert.ok(descriptions.length > 0, where);
  assert.ok(
    descriptions.every((text) => text.length > 20),
    where,
  );
  assert.deepEqual(await rawNumbers(page), [], where);
  assert.equal(await page.locator(".notices").textContent(), "", where);
  for (const { panel, refused, blank } of await figures(page)) {
    assert.equal(blank, false, `${where}: ${panel} is blank`);
    const expected = isRefused(system, place, panel) ?? refused;
    assert.equal(refused, expected, `${where}: whether ${panel} is refused`);
  }
}

test("every tab shows every gallery system, with a reason only where no picture exists", async () => {
  const page = await browser.visit("time=0", {
    viewport: { width: 1100, height: 640 },
  });
  await watchCanvases(page);
  for (const place of PLACES) {
    // The affine picture is the same for every system.
    const systems = /grid|solid|plane|space/.test(place)
      ? SYSTEMS.slice(0, 2)
      : SYSTEMS;
    for (const system of systems) await check(page, system, place);
  }
});
