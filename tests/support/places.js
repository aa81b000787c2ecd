// Every tab of every view, and every gallery system.
import { readdirSync } from "node:fs";

const TABS = {
  motion: ["overview", "energy", "pictures", "trajectory", "integrators"],
  statics: ["equilibrium", "work", "grid", "solid", "plane", "space"],
  action: ["path", "variation", "boundary"],
  instant: ["weights", "limit", "slopes", "pairings"],
  legendre: ["transform"],
  equations: ["derivation"],
  flow: ["blob"],
  sections: ["section", "bifurcation"],
  response: ["curve"],
  modes: ["shapes"],
};

/** The name of each view. */
export const VIEWS = Object.keys(TABS);

/** A link to each tab. */
export const PLACES = VIEWS.flatMap((view) =>
  TABS[view].map((tab) => `view=${view}&tab=${tab}`),
);

const GALLERY = new URL("../../crates/scene/gallery", import.meta.url);

/** The name of each gallery system: `04-pendulum.txt` is `pendulum`. */
export const SYSTEMS = readdirSync(GALLERY).map((file) =>
  file.replace(/^\d+-|\.txt$/g, ""),
);
