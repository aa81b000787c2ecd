// The longest task on the page's thread, for a text just below each limit and for some repetitive ones.
import { LIMITS, REPETITIONS } from "../support/limits.js";
import { click, textPair } from "../support/page.js";
import { PLACES } from "../support/places.js";
import { megabytes, settled } from "../support/site.js";
import { longestTaskOf, watchTasks } from "./in_page/tasks.js";
import { isPicked, ms, report } from "./report.js";

/** In milliseconds, as is the next. */
const LONGEST_TASK = 100;
/** Some jobs of such systems take minutes. */
const PATIENCE = 3000;

/** Opens the text in each tab, and there moves a slider. Then types it. Gives each one's task. */
async function tasksOf(page, text) {
  const tasks = [];
  const note = async (use, action) => {
    const options = { ...action, patience: PATIENCE };
    tasks.push({ use, time: await page.evaluate(longestTaskOf, options) });
  };
  for (const place of PLACES) {
    await note(`opening ${place}`, { link: `${textPair(text)}&${place}` });
    await note(`a slider in ${place}`, {});
  }
  await note("leaving it", { link: "time=0" });
  // A text with a mistake has opened the editor.
  if (await page.locator(".code").isHidden()) await click(page, "Edit");
  await note("typing it", { text });
  return tasks;
}

/** Reports the worst use of each text. */
export async function limits(builds) {
  const atLimits = LIMITS.map(({ name, below }) => ({
    name: `just below the limit on ${name}`,
    text: below,
  }));
  for (const { name, text } of [...atLimits, ...REPETITIONS]) {
    if (!isPicked(name)) continue;
    const page = await builds.visit("current", "time=0");
    await settled(page);
    await page.evaluate(watchTasks);
    const tasks = await tasksOf(page, text);
    const [worst] = tasks.toSorted((a, b) => b.time - a.time);
    const over = tasks.filter(({ time }) => time > LONGEST_TASK);
    const longest = worst.time
      ? `${ms(worst.time)}, ${worst.use}`
      : "under 50 ms";
    const memory = `${(await megabytes(page)).toFixed(0)} MB`;
    report(
      name,
      `longest task ${longest}; ${over.length} of ${tasks.length} uses over; ${memory}`,
      over.length === 0,
    );
    await page.close();
  }
}
