// Tapes are compiled while the page runs. That changes no number, and happens seldom.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { session } from "../support/page.js";
import { settled } from "../support/site.js";

const browser = session();

/** How many kernels a thread keeps. */
const MOST_KERNELS = 32;
const GALLERY = new URL("../../crates/scene/gallery/", import.meta.url);
const TEXTS = readdirSync(GALLERY).map((file) =>
  readFileSync(new URL(file, GALLERY), "utf8"),
);

/** Runs before the page loads. It counts the modules that are asked for, and notes their places. */
function watchCompiler(isAllowed) {
  window.compiler = { asked: 0, errors: [], places: {} };
  WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct(Module, parts) {
      window.compiler.asked += 1;
      if (!isAllowed) throw new WebAssembly.CompileError("Not allowed");
      if (!WebAssembly.validate(...parts)) {
        window.compiler.errors.push("invalid");
      }
      return new Module(...parts);
    },
  });
  const { set } = WebAssembly.Table.prototype;
  WebAssembly.Table.prototype.set = function (index, value) {
    if (typeof value === "function") window.compiler.places[index] = true;
    set.call(this, index, value);
  };
}

async function visit(link, isAllowed) {
  const page = await browser.blank();
  page.on("pageerror", (error) => browser.errors.push(error.message));
  await page.addInitScript(watchCompiler, isAllowed);
  await page.goto(`${browser.site.url}#${link}`);
  await page.waitForFunction(() => window.actio);
  await settled(page);
  return page;
}

const compiler = (page) => page.evaluate(() => window.compiler);

/** Runs in the page: a long motion sampled often, a flow, and many states, or why each failed. */
function numbersOf(text) {
  const attempt = (work) => {
    try {
      return work();
    } catch (error) {
      if (error.name !== "ActioError") throw error;
      return error.message;
    }
  };
  const system = actio.system(text);
  const n = system.coordinates.length;
  const spread = (length, step) =>
    Array.from({ length }, (_, i) => 0.3 + step * i);
  const at = (x) => system.at({ q: spread(n, x), v: spread(n, 0.1).fill(x) });
  return {
    motion: attempt(() => system.trajectory(spread(6000, 0.05)).slice(-50)),
    flow: attempt(() => [
      ...system.flow({ states: spread(400 * n, 2e-4), t: 3 }),
    ]),
    instants: attempt(() => spread(5000, 1e-4).map(at).slice(-50)),
  };
}

test("the gallery gives the same numbers where compiling is refused", async () => {
  const allowed = await visit("time=0", true);
  const refused = await visit("time=0", false);
  for (const text of TEXTS) {
    const compiled = await allowed.evaluate(numbersOf, text);
    assert.deepEqual(compiled, await refused.evaluate(numbersOf, text), text);
  }
  const { asked, errors } = await compiler(allowed);
  assert.ok(asked > 2 * TEXTS.length, `only ${asked} modules were compiled`);
  assert.deepEqual(errors, []);
  assert.equal((await compiler(refused)).asked, 1);
});

/** Runs in the page: gives the first slider so many values from `first` on, one in each frame. */
async function slide({ first, values }) {
  const slider = document.querySelector(
    ".rail section:not(.own) input[type=range]",
  );
  const pointer = { isPrimary: true, bubbles: true };
  slider.dispatchEvent(new PointerEvent("pointerdown", pointer));
  for (let count = 0; count < values; count++) {
    slider.value = first + count / 100;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await new Promise(requestAnimationFrame);
  }
  slider.dispatchEvent(new PointerEvent("pointerup", pointer));
}

test("new values of a slider compile nothing", async () => {
  const page = await visit("system=double-pendulum&time=0", true);
  // The tapes that each frame uses only a little are compiled in the first drag.
  await page.evaluate(slide, { first: 1, values: 100 });
  await settled(page);
  const before = await compiler(page);
  const link = await page.evaluate(() => actio.link());
  await page.evaluate(slide, { first: 3, values: 20 });
  await settled(page);
  assert.notEqual(await page.evaluate(() => actio.link()), link);
  assert.ok(before.asked > 0);
  assert.equal((await compiler(page)).asked, before.asked);
});

test("places in the table of functions are used again", async () => {
  const page = await visit("time=0", true);
  await page.evaluate(() => {
    for (let power = 2; power < 100; power++) {
      const text = `L = x'^2/2 + cos(x) - sin(x)^${power}/999; x(0) = 1`;
      actio.system(text).trajectory([300]);
    }
  });
  const { asked, places } = await compiler(page);
  assert.ok(asked > 2 * MOST_KERNELS);
  assert.equal(Object.keys(places).length, MOST_KERNELS);
});
