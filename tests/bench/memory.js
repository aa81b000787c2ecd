// Memory in an hour of play, and frames while nothing happens.
import { click, clockPasses } from "../support/page.js";
import { megabytes } from "../support/site.js";
import { report } from "./report.js";

const MOST_MEGABYTES = 128;
/** The growth from ten minutes to sixty that still counts as level. */
const LEVEL = 1.25;

/** The WebAssembly memory and the JavaScript heap together, once the clock passes `time`. */
async function megabytesAt(page, time) {
  await clockPasses(page, time, { timeout: 300000, polling: 200 });
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("HeapProfiler.collectGarbage");
  const { usedSize } = await devTools.send("Runtime.getHeapUsage");
  return (await megabytes(page)) + usedSize / 2 ** 20;
}

async function longPlay(page) {
  const early = await megabytesAt(page, 600);
  const late = await megabytesAt(page, 3600);
  const figure = `${early.toFixed(1)} MB after ten minutes, ${late.toFixed(1)} MB after sixty`;
  const isLevel = late < MOST_MEGABYTES && late <= LEVEL * early;
  report("an hour of play", figure, isLevel);
}

async function idleFrames(page) {
  const framesAsked = () => page.evaluate(() => window.framesAsked);
  await click(page, "Pause");
  await page.waitForTimeout(1500);
  const before = await framesAsked();
  await page.waitForTimeout(2000);
  const asked = (await framesAsked()) - before;
  report(
    "paused and idle for two seconds",
    `${asked} frames drawn`,
    asked === 0,
  );
}

/** Plays the double pendulum at 100×, then pauses it. */
export async function memory(builds) {
  const link = "system=double-pendulum&speed=100";
  const page = await builds.visit("current", link);
  await longPlay(page);
  await idleFrames(page);
  await page.close();
}
