// Lessons: what a step shows, the tour, the builder, and mathematics in a lesson's words.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import {
  click,
  drag,
  frames,
  glance,
  number,
  pairs,
  panel,
  session,
} from "../support/page.js";
import { PHONE } from "../support/site.js";

const browser = session();
const LESSONS = new URL("../../crates/scene/lessons/", import.meta.url);
/** In pixels. A lower figure shows nothing. */
const LOWEST_FIGURE = 100;

/** The scenes of a lesson file in the order of the presses that show them. */
function scenesOf(file) {
  const text = readFileSync(new URL(file, LESSONS), "utf8");
  const [, ...steps] = text.split("\nstep: ");
  return steps.flatMap((step) => {
    const line = (key) => step.match(`\n${key}: (.*)`)?.[1];
    const scenes = [line("scene")];
    if (line("predict")) scenes.push(line("then") ?? line("scene"));
    return scenes.map((scene) => new URLSearchParams(scene));
  });
}

/** Runs in the page. The parts of a step that are shown, and those that a border cuts. */
function survey(lowest) {
  const shown = (selector) =>
    [...document.querySelectorAll(selector)].filter((part) =>
      part.checkVisibility(),
    );
  const isCut = (part) => {
    const own = part.getBoundingClientRect();
    const area = part.closest("main, .rail").getBoundingClientRect();
    const bottom = Math.min(area.bottom, innerHeight);
    return (
      own.top < area.top - 1 ||
      own.bottom > bottom + 1 ||
      own.right > area.right + 1
    );
  };
  const name = (part) =>
    part.closest("[data-panel]")?.dataset.panel ?? part.innerText;
  return {
    panels: shown(".panel").map(name).sort(),
    sliders: shown(".dials:not(.own) .dial").length,
    cut: shown(".lesson, .panel, .dial").filter(isCut).map(name),
    low: shown(".board")
      .filter((board) => board.clientHeight < lowest)
      .map(name),
  };
}

const SCREENS = [
  { name: "a phone", options: PHONE },
  { name: "a laptop", options: {} },
  { name: "a projector", options: {}, presents: true },
];

for (const { name, options, presents } of SCREENS) {
  test(`on ${name}, each step has its words, panels and sliders in sight`, async () => {
    const page = await browser.visit("time=0", {
      ...options,
      reducedMotion: "reduce",
    });
    if (presents) await page.keyboard.press("p");
    const onward = page.locator(".lesson .primary");
    const [found, expected] = [{}, {}];
    for (const file of readdirSync(LESSONS)) {
      await glance(page, `lesson=${file.replace(".txt", "")}`);
      for (const [press, scene] of scenesOf(file).entries()) {
        const place = `${file} after ${press} presses`;
        assert.ok(scene.has("panels") && scene.has("sliders"), place);
        const listed = (key) => scene.get(key).split(",").filter(Boolean);
        expected[place] = {
          panels: listed("panels").sort(),
          sliders: listed("sliders").length,
          cut: [],
          low: [],
        };
        await frames(page);
        found[place] = await page.evaluate(survey, LOWEST_FIGURE);
        await (options.hasTouch ? onward.tap() : onward.click());
      }
    }
    assert.deepEqual(found, expected);
  });
}

test("the invitation leads to an undriven spring, and Finish brings everything back", async () => {
  const page = await browser.visit("", { reducedMotion: "reduce" });
  const sliders = page.locator(".dial:visible");
  await click(page, "New here?");
  const { lesson, F, b } = await pairs(page);
  assert.deepEqual([lesson, F, b], ["tour", "0", "0"]);
  assert.equal(await sliders.count(), 0);
  await frames(page);
  await drag(page, panel(page, "system").locator(".handle").first(), -120, 0);
  assert.ok((await number(page, "x(0)")) < 1.4);

  await glance(page, "lesson=tour&page=5");
  await click(page.locator(".lesson"), "Finish");
  await sliders.nth(6).waitFor();
  assert.ok((await page.locator(".panel:visible").count()) > 2);
});

/** Runs in the page. For each column of a canvas, how many blue stretches it has. */
function countBranches(canvas) {
  const { width, height } = canvas;
  const context = new OffscreenCanvas(width, height).getContext("2d");
  context.drawImage(canvas, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  const isBlue = (x, y) =>
    data[4 * (y * width + x) + 2] - data[4 * (y * width + x)] > 60;
  // The axis is named in the top tenth, in the same colour.
  const rows = [...Array(height).keys()].slice(height / 10);
  const starts = (x) => rows.filter((y) => isBlue(x, y) && !isBlue(x, y - 1));
  return Array.from({ length: width }, (_, x) => starts(x).length);
}

test("the lesson on chaos shows one branch, then two, then four, then bands", async () => {
  const page = await browser.visit("lesson=chaos&page=4");
  const canvas = panel(page, "bifurcation").locator("canvas");
  const counts = await canvas.evaluate(countBranches);
  const columns = counts.map((count) => (count > 8 ? "*" : count)).join("");
  assert.match(columns, /1{50}.*2{50}.*4{20}.*\*/);
});

async function openBuilder(page) {
  await page.getByRole("button", { name: "Lessons" }).tap();
  const builder = page.locator(".builder");
  if ((await builder.getAttribute("open")) === null) {
    await builder.locator("summary").tap();
  }
  return builder;
}

test("the builder keeps its fields, confirms a step, and takes its panels and sliders from ticks", async () => {
  const page = await browser.visit("time=0", PHONE);
  const builder = await openBuilder(page);
  const say = builder.getByLabel("What to say");
  const tap = (name) => page.getByRole("button", { name, exact: true }).tap();
  await tap("Show this scene at the last reveal");
  await builder.getByText("Add a step first").waitFor();
  await say.fill("Half a sen");
  await tap("Close");
  await openBuilder(page);
  assert.equal(await say.inputValue(), "Half a sen");
  await page.reload();
  await openBuilder(page);
  assert.equal(await say.inputValue(), "Half a sen");

  for (const tick of await builder.locator(".check").all()) {
    const isWanted = ["Phase portrait", "k"].includes(await tick.innerText());
    if (isWanted !== (await tick.isChecked())) await tick.tap();
  }
  await tap("Add this scene as a step");
  await builder.getByText("Added as step 1").waitFor();
  assert.equal(await say.inputValue(), "");
  await tap("Play it");
  await frames(page);
  const shown = await page.evaluate(survey, LOWEST_FIGURE);
  assert.deepEqual(shown, { panels: ["phase"], sliders: 1, cut: [], low: [] });
});

test("a builder whose storage is refused says so, and still keeps its fields", async () => {
  const page = await browser.visit("time=0", PHONE);
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  const builder = await openBuilder(page);
  await builder.getByLabel("What to say").fill("Kept");
  await builder.getByText("will not keep the draft").waitFor();
  await click(page, "Close");
  await openBuilder(page);
  assert.equal(await builder.getByLabel("What to say").inputValue(), "Kept");
});

/** Shows a lesson that says this, and gives the paragraph. */
async function saying(page, words) {
  const lesson = `actio lesson 1\nstep: Signs\nsay: ${words}`;
  await glance(page, `time=0&lesson=${encodeURIComponent(lesson)}`);
  return page.locator(".lesson p").first();
}

test("a lesson typesets LaTeX and the system language, and leaves bad LaTeX as text", async () => {
  const page = await browser.visit("time=0");
  for (const [source, text, element] of [
    [String.raw`T \propto \sqrt m`, "T∝m", "msqrt"],
    [String.raw`a \approx \vec b`, "a≈b→", "mover"],
    ["x_{n+1} < 2", "xn+1<2", "msub"],
    ["x(0) = x_0", "x(0)=x0", "msub"],
    ["2 pi sqrt(m/k)", "2πmk", "msqrt mfrac"],
    ["theta'", "θ˙", "mover"],
  ]) {
    const words = await saying(page, `$${source}$`);
    assert.equal(await words.textContent(), text);
    assert.equal(await words.locator(element).count(), 1, source);
  }
  const words = await saying(page, String.raw`$\frac{1}{<b>$`);
  assert.equal(await words.innerHTML(), String.raw`\frac{1}{&lt;b&gt;`);
});

test("the page's own font has the signs of ordinary LaTeX", async () => {
  const page = await browser.visit("time=0");
  const signs = String.raw`\propto \approx \sim \equiv \le \ge \ne \ll \to \Rightarrow \mapsto \in \pm \times
    \cdot \sum \int \oint \partial \nabla \infty \langle \rangle \vec a \hat a \tilde a \bar a \phi \epsilon \hbar`;
  const words = await saying(page, `$${signs.replace("\n", "")}$`);
  assert.equal(await words.locator("math").count(), 1);
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("DOM.enable");
  await devTools.send("CSS.enable");
  const { root } = await devTools.send("DOM.getDocument");
  const { nodeIds } = await devTools.send("DOM.querySelectorAll", {
    nodeId: root.nodeId,
    selector: ".lesson :is(mi, mo)",
  });
  for (const [place, nodeId] of nodeIds.entries()) {
    const { fonts } = await devTools.send("CSS.getPlatformFontsForNode", {
      nodeId,
    });
    assert.deepEqual(
      fonts.map((font) => font.isCustomFont),
      [true],
      `sign ${place}`,
    );
  }
});
