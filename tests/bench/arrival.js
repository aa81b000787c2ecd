// The time from asking for the page to its first picture, on a first visit and on a return.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { host } from "../support/host.js";
import { launch } from "../support/site.js";
import { FOLDERS } from "./builds.js";
import { medians, ms, report } from "./report.js";

const BITS_PER_SECOND = 10e6;
/** The most that each kind of visit may take, as a share of the release's time. */
const TARGETS = { first: 1, returning: 0.5 };
const ROUNDS = 7;
/** In milliseconds, for the browser to finish starting. */
const LULL = 700;
/** In milliseconds. Meanwhile the browser writes its caches. */
const STAY = 1500;

/** Runs before the page loads. `window.firstPicture` will give the end of that frame. */
export function watchForPicture() {
  const SIDE = 32;
  function hasPicture(canvas) {
    if (canvas.width * canvas.height === 0) return false;
    const probe = new OffscreenCanvas(SIDE, SIDE).getContext("2d");
    probe.imageSmoothingQuality = "high";
    probe.drawImage(canvas, 0, 0, SIDE, SIDE);
    const { buffer } = probe.getImageData(0, 0, SIDE, SIDE).data;
    // A ground and its blurred edges have fewer colours.
    return new Set(new Uint32Array(buffer)).size > 8;
  }
  async function endOfFrame() {
    await new Promise(requestAnimationFrame);
    return scheduler.postTask(() => performance.now(), {
      priority: "user-blocking",
    });
  }
  window.firstPicture = (async () => {
    for (;;) {
      const time = await endOfFrame();
      const canvases = [...document.querySelectorAll(".board canvas")];
      if (canvases.some(hasPicture)) return time;
    }
  })();
}

/** Starts the browser with `profile`, opens the site, and leaves once it works offline. */
async function visit(profile, url) {
  const context = await launch(profile);
  try {
    const [page] = context.pages();
    await page.addInitScript(watchForPicture);
    await sleep(LULL);
    await page.goto(url, { waitUntil: "commit" });
    const time = await page.evaluate(() => window.firstPicture);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await sleep(STAY);
    return time;
  } finally {
    await context.close();
  }
}

/** A new visitor's first two visits. The browser is closed between them. */
async function twoVisits(url) {
  const profile = mkdtempSync(join(tmpdir(), "actio-"));
  try {
    const first = await visit(profile, url);
    const returning = await visit(profile, url);
    return { first, returning };
  } finally {
    rmSync(profile, { recursive: true });
  }
}

/** The median times of each build, by its name. The builds take turns. */
async function race() {
  const sites = [];
  try {
    for (const [name, folder] of Object.entries(FOLDERS)) {
      sites.push({ name, times: [], ...(await host(folder, BITS_PER_SECOND)) });
    }
    for (let round = 0; round < ROUNDS; round++) {
      for (const { url, times } of sites) times.push(await twoVisits(url));
    }
  } finally {
    for (const site of sites) site.close();
  }
  return Object.fromEntries(
    sites.map(({ name, times }) => [name, medians(times)]),
  );
}

/** Both kinds of visit, beside the release's. */
export async function arrival() {
  const { current, release } = await race();
  for (const [kind, target] of Object.entries(TARGETS)) {
    const ratio = current[kind] / release[kind];
    const times = `${ms(current[kind])}; ${ms(release[kind])}`;
    const figure = `${ratio.toFixed(2)} of the release's time (${times})`;
    report(`to the first picture, ${kind} visit`, figure, ratio <= target);
  }
}
