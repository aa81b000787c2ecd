// `cargo xtask bench`: the shipped build in Chromium, with each baseline measured in the same run.
// Parts may be named on the command line. `ONLY` is a pattern that picks links and limits.
import { arrival } from "./arrival.js";
import { bifurcation } from "./bifurcation.js";
import { openBuilds } from "./builds.js";
import { constrained, tabs, views } from "./drag.js";
import { limits } from "./limits.js";
import { memory } from "./memory.js";
import { numerics } from "./numerics.js";

const PARTS = {
  numerics,
  views,
  tabs,
  constrained,
  bifurcation,
  arrival,
  memory,
  limits,
};

const named = process.argv.slice(2);
const unknown = named.find((name) => !(name in PARTS));
if (unknown) {
  throw new Error(`${unknown} is none of ${Object.keys(PARTS).join(", ")}`);
}

const builds = await openBuilds();
try {
  for (const name of named.length > 0 ? named : Object.keys(PARTS)) {
    await PARTS[name](builds);
  }
} finally {
  await builds.close();
}
