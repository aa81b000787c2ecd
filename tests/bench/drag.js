// Dragging a slider: how many pictures show a new value, and how late.
import { PLACES, VIEWS } from "../support/places.js";
import { settled } from "../support/site.js";
import { dragSlider, refreshPeriod } from "./in_page/drag.js";
import { isPicked, medians, percent, report } from "./report.js";

const SYSTEMS = ["system=oscillator", "system=double-pendulum"];
/** A pendulum in x and y, whose first slider is in its constraint. */
const ON_A_RING = `l = 1; m = 1; g = 9.81; coordinates x, y
L = m/2 (x'^2 + y'^2) - m g y; constraint x^2 + y^2 = l^2; x(0) = l/2`;
const ROUNDS = 3;
/** In milliseconds, as is the next. The browser optimises the code meanwhile. */
const WARM_UP = 1200;
const ROUND = 1000;
/** The values tried when pixels are compared, which is too slow to be timed. */
const COMPARED = 20;
/** The share of refreshes that counts as keeping up. */
const LIVE = 0.95;
/** In refreshes. */
const MOST_LAG = 2;
const GAIN = 3;
/** How many of a system's sliders are tried, to find one that changes the picture. */
const SLIDERS_TRIED = 5;

/**
 * The first slider that changes a link's pixels while the time stands still, and the share of its
 * values that do. That shows that the frames which a drag counts are new.
 */
async function chooseSlider(builds, link) {
  const page = await builds.visit("current", `${link}&time=3`);
  await settled(page);
  let choice = { place: 0, isStill: true };
  for (let place = 0; place < SLIDERS_TRIED && choice.isStill; place++) {
    const options = { place, values: COMPARED, comparesPixels: true };
    const { fresh } = await page.evaluate(dragSlider, options);
    if (fresh > 0) choice = { place, isStill: false, fresh };
  }
  await page.close();
  return choice;
}

/** The medians of some drags, in a page that plays. */
async function drags(page, drag) {
  const rounds = [];
  for (let n = 0; n < ROUNDS; n++) {
    rounds.push(await page.evaluate(dragSlider, { ...drag, duration: ROUND }));
  }
  return medians(rounds);
}

async function visitWarm(builds, build, drag, density) {
  const page = await builds.visit(build, drag.link, density);
  await page.evaluate(dragSlider, { ...drag, duration: WARM_UP });
  return page;
}

/** Drags in one build at density 1, there with the CPU throttled, and at density 2. */
async function everyWay(builds, build, drag) {
  const page = await visitWarm(builds, build, drag, 1);
  const plain = await drags(page, drag);
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  const throttled = await drags(page, drag);
  await page.close();

  const densePage = await visitWarm(builds, build, drag, 2);
  const dense = await drags(densePage, drag);
  await densePage.close();
  return { plain, throttled, dense };
}

function reportLive({ link, isStill, fresh }, { share, lag }, baseline = "") {
  const pixels = isStill ? "nothing to draw" : `${percent(fresh)} differ`;
  const figure = `new in ${percent(share)} of refreshes${baseline}, ${lag} behind, ${pixels}`;
  const isFresh = isStill || fresh >= LIVE;
  report(link, figure, share >= LIVE && lag <= MOST_LAG && isFresh);
}

function reportGain(way, ours, theirs) {
  const gain = ours.rate / theirs.rate;
  const rates = `${ours.rate.toFixed(0)} a second; ${theirs.rate.toFixed(0)}`;
  const figure = `${gain.toFixed(1)}× the release (${rates})`;
  report(`    ${way}`, figure, gain >= GAIN || ours.share >= LIVE);
}

/** A drag for each of these systems in each of these places. */
async function* dragsIn(builds, places, systems = SYSTEMS) {
  const idle = await builds.visit("current", "time=0");
  await settled(idle);
  const period = await idle.evaluate(refreshPeriod);
  await idle.close();
  for (const system of systems) {
    const links = places.map((place) => `${system}&${place}`);
    for (const link of links.filter(isPicked)) {
      yield { link, period, ...(await chooseSlider(builds, link)) };
    }
  }
}

/** Each view as it opens, beside the release. */
export async function views(builds) {
  const places = VIEWS.map((view) => `view=${view}`);
  for await (const drag of dragsIn(builds, places)) {
    const theirs = await everyWay(builds, "release", drag);
    const ours = await everyWay(builds, "current", drag);
    reportLive(drag, ours.plain, ` (release ${percent(theirs.plain.share)})`);
    reportGain("density 2", ours.dense, theirs.dense);
    reportGain("throttled 4×", ours.throttled, theirs.throttled);
  }
}

/** Every tab of every view, at density 1. */
export function tabs(builds) {
  return reportEach(builds, dragsIn(builds, PLACES));
}

/** The overview of a pendulum that a constraint holds, at density 1. */
export function constrained(builds) {
  const system = `text=${encodeURIComponent(ON_A_RING)}`;
  return reportEach(builds, dragsIn(builds, ["view=motion"], [system]));
}

async function reportEach(builds, all) {
  for await (const drag of all) {
    const page = await visitWarm(builds, "current", drag, 1);
    reportLive(drag, await drags(page, drag));
    await page.close();
  }
}
