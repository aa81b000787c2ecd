// The two builds that the benchmarks compare.
import { DIST, VIEWPORT, instrument, launch, serve } from "../support/site.js";

/** The folder of each. `cargo xtask bench` builds the release, and names it in `RELEASE`. */
export const FOLDERS = { release: process.env.RELEASE, current: DIST };

/** Serves both and starts a browser. Gives functions to `visit` a build, and to `close` it all. */
export async function openBuilds() {
  const browser = await launch();
  const sites = {};
  for (const [build, folder] of Object.entries(FOLDERS)) {
    if (folder) sites[build] = await serve(undefined, folder);
  }

  async function visit(build, link, density = 1) {
    if (!sites[build]) throw new Error("RELEASE must name the release's dist/");
    const page = await browser.newPage({
      viewport: VIEWPORT,
      deviceScaleFactor: density,
      serviceWorkers: "block",
    });
    await page.addInitScript(instrument);
    await page.goto(`${sites[build].url}#${link}`);
    // The controls come after the first picture, and the module's second part after them.
    await page.waitForFunction(
      () =>
        document.querySelector(".rail input") &&
        !document.querySelector("script[data-plain-rest]"),
    );
    return page;
  }

  async function close() {
    await browser.close();
    for (const site of Object.values(sites)) site.close();
  }

  return { visit, close };
}
