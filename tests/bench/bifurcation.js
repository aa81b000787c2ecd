// The driven pendulum's bifurcation diagram, beside the release's.
import { settled } from "../support/site.js";
import { drawDiagram } from "./in_page/bifurcation.js";
import { medians, ms, percent, report } from "./report.js";

const LINK = "system=driven-pendulum&view=sections&tab=bifurcation";
const ROUNDS = 3;
/** The share of a diagram's cells from which it counts as recognisable. */
const RECOGNISABLE = 0.8;

/** Each round has a new page, so it pays for starting workers and for compiling. */
async function draw(builds, build, early) {
  const page = await builds.visit(build, "time=0");
  await settled(page);
  const result = await page.evaluate(drawDiagram, { link: LINK, early });
  await page.close();
  return result;
}

/** Times the whole diagram, and compares it with what shows after a twentieth of the release's time. */
export async function bifurcation(builds) {
  const rounds = [];
  for (let n = 0; n < ROUNDS; n++) {
    const { time: release } = await draw(builds, "release", 0);
    rounds.push({ release, ...(await draw(builds, "current", release / 20)) });
  }
  const { release, time, likeness } = medians(rounds);
  report(
    "a bifurcation diagram",
    `1/${(release / time).toFixed(1)} of the release's time (${ms(time)}; ${ms(release)})`,
    time <= release / 5,
  );
  report(
    "the same after a twentieth of that time",
    `${percent(likeness)} of its cells`,
    likeness >= RECOGNISABLE,
  );
}
