// The time from asking for the page to its first picture, on a first visit and on a return.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { host } from "../support/host.js";

const BITS_PER_SECOND = 10e6;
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
async function visit(launch, profile, url) {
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
async function twoVisits(launch, url) {
  const profile = mkdtempSync(join(tmpdir(), "actio-"));
  try {
    const first = await visit(launch, profile, url);
    const returning = await visit(launch, profile, url);
    return { first, returning };
  } finally {
    rmSync(profile, { recursive: true });
  }
}

function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];
}

/**
 * Times the sites in `folders`, such as `{ release, current }`, which take turns.
 * Gives medians in milliseconds, as `{ first, returning }`, each with the keys of `folders`.
 * `launch(profile)` starts a browser that keeps its data in that folder.
 */
export async function arrival(launch, folders, rounds = ROUNDS) {
  const sites = [];
  try {
    for (const [name, folder] of Object.entries(folders)) {
      sites.push({ name, times: [], ...(await host(folder, BITS_PER_SECOND)) });
    }
    for (let round = 0; round < rounds; round++) {
      for (const { url, times } of sites) {
        times.push(await twoVisits(launch, url));
      }
    }
  } finally {
    for (const site of sites) site.close();
  }
  const medians = (kind) =>
    Object.fromEntries(
      sites.map(({ name, times }) => [name, median(times.map((t) => t[kind]))]),
    );
  return { first: medians("first"), returning: medians("returning") };
}
