import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import jsQR from "jsqr";
import { PNG } from "pngjs";
import {
  CLIPBOARD,
  board,
  click,
  clipboard,
  clockPasses,
  drawings,
  link,
  near,
  notices,
  pairs,
  panel,
  pick,
  reading,
  saved,
  session,
  textPair,
} from "../support/page.js";
import { serve, settled } from "../support/site.js";

const browser = session();
const LESSONS = new URL("../../crates/scene/lessons/", import.meta.url);
/** The first four bytes of a WebM file. */
const WEBM = 0x1a45dfa3;

function button(within, name) {
  return within.getByRole("button", { name, exact: true });
}

function checkbox(page, name) {
  return page.getByRole("checkbox", { name, exact: true });
}

/** Checks that the page shows a step, given as it is in its file, and goes on to the next. */
async function passStep(page, step) {
  const [title] = step.split("\n");
  await page.locator(".lesson h2", { hasText: title }).waitFor();
  const view = step.match(/scene:.*view=(\w+)/)?.[1] ?? "motion";
  assert.equal((await pairs(page)).view, view);
  if (step.includes("\npredict:")) {
    const answer = page.locator(".lesson em");
    assert.equal(await answer.innerText(), "");
    await page.keyboard.press("PageDown");
    assert.notEqual(await answer.innerText(), "");
  }
  assert.equal(await notices(page), "");
  assert.doesNotMatch(await page.locator(".lesson").innerText(), /\$/);
  await page.keyboard.press("PageDown");
}

test("a clicker walks every lesson, reveals included", async () => {
  const page = await browser.visit();
  const lesson = page.locator(".lesson");
  await click(page, "New here?");
  assert.match(await lesson.innerText(), /A two-minute tour, 1 of/);

  const files = readdirSync(LESSONS);
  assert.equal(files.length, 8);
  for (const file of files) {
    const name = file.replace(".txt", "");
    await page.evaluate((name) => actio.open(`lesson=${name}`), name);
    const text = readFileSync(new URL(file, LESSONS), "utf8");
    const [, ...steps] = text.split("\nstep: ");
    for (const step of steps) await passStep(page, step);
  }
  await button(page, "Finish").click();
  assert.equal(await lesson.isVisible(), false);
});

test("a teacher's lesson travels as a link and as a file, and its text stays text", async () => {
  const page = await browser.visit("view=statics&k=9", CLIPBOARD);
  await button(page, "Lessons").click();
  await page.getByText("Build your own").click();
  await page.getByLabel("Title of the step").fill("<b>Stiff</b> & $k^2$");
  await page
    .getByLabel("What to say")
    .fill('<img src=x onerror="alert(1)"> $<i>$');
  await button(page, "Add this scene as a step").click();
  await button(page, "Copy its link").click();
  const address = await clipboard(page);
  const file = await saved(page, button(page, "Save as a file"));

  const linked = await browser.visit(address);
  const filed = await browser.visit("time=0");
  await button(filed, "Lessons").click();
  await pick(filed.locator("dialog"), file);
  for (const student of [linked, filed]) {
    await student
      .locator(".lesson h2", { hasText: "<b>Stiff</b> &" })
      .waitFor();
    assert.equal((await pairs(student)).k, "9");
    assert.equal(await student.locator(".lesson msup").count(), 1);
    assert.equal(await student.locator(".lesson :is(img, b, i)").count(), 0);
  }
});

test("presenting: keys, chosen sliders, a panel that fills the stage, and ghosts", async () => {
  const page = await browser.visit("time=1");
  const label = page.locator(".dial .label").first();
  const fontSize = (element) => parseFloat(getComputedStyle(element).fontSize);
  const usual = await label.evaluate(fontSize);
  await page.keyboard.press("p");
  await page.getByText("Choose sliders").click();
  assert.ok((await label.evaluate(fontSize)) > usual);
  await checkbox(page, "k").uncheck();
  assert.equal(await page.locator(".rail input[type=range]").count(), 7);

  await page.keyboard.press(".");
  assert.equal((await pairs(page)).time, "1.1");
  await click(panel(page, "phase"), "Fill the stage");
  assert.equal(await page.locator(".panel:visible").count(), 1);

  await page.keyboard.press("g");
  await page.getByRole("textbox", { name: "mass m" }).fill("2");
  await board(page, "phase").focus();
  const withGhost = (await drawings(page)).phase;
  await page.keyboard.press("g");
  assert.ok((await drawings(page)).phase.inked < withGhost.inked - 1000);

  await page.keyboard.press("3");
  assert.equal((await pairs(page)).view, "action");
  await page.keyboard.press("?");
  assert.match(await page.getByRole("dialog").innerText(), /PageDown/);
});

/** A long page on another origin, with the snippet and a second frame. It keeps what is `heard`. */
async function hostOf(snippet) {
  const rest = '<iframe srcdoc="other"></iframe><p style="height: 3000px">';
  const html = `<!doctype html>${snippet}${rest}`;
  const course = await serve((name) => (name === "index.html" ? html : null));
  const host = await browser.blank();
  await host.addInitScript(() => {
    window.heard = [];
    addEventListener("message", (event) => window.heard.push(event.data));
  });
  await host.goto(course.url).finally(course.close);
  await host.waitForFunction(() => window.heard[0]?.actio === "ready");
  return host;
}

/** Sends a message to the embedded page, from the host or one of its frames. */
function post(sender, message) {
  return sender.evaluate(
    (message) => top.frames[0].postMessage(message, "*"),
    message,
  );
}

/** The link in the answer to the message with this id. */
async function answeredLink(host, id) {
  const answer = (id) => window.heard.find((message) => message.id === id);
  await host.waitForFunction(answer, id);
  return (await host.evaluate(answer, id)).link;
}

test("the QR code decodes to the link, and the snippet embeds a page that its host can drive", async () => {
  const text = "# \"><script>x</script>\nL = m x'^2/2 - k x^2/2; x(0) = 1";
  const page = await browser.visit(`time=2&${textPair(text)}`);
  await button(page, "Share").click();
  const { data, width, height } = PNG.sync.read(
    await page.locator(".qr").screenshot(),
  );
  assert.ok(width > 500);
  const decoded = jsQR(new Uint8ClampedArray(data), width, height);
  assert.equal(decoded.data, await link(page));

  const leftOut = [
    "The system",
    "Constitutive set",
    "Against time",
    "Energy",
    "m",
  ];
  for (const name of leftOut) await checkbox(page, name).uncheck();
  const host = await hostOf(
    await page.getByLabel("HTML to paste").inputValue(),
  );
  const [, embedded, stranger] = host.frames();
  assert.equal(await host.locator("script").count(), 0);
  assert.equal(await embedded.locator(".panel:visible").count(), 1);
  assert.equal(await embedded.locator(".dial:visible").count(), 4);
  assert.equal(await embedded.locator(".bar").isVisible(), false);

  await post(stranger, { actio: "open", link: "system=kepler" });
  await post(host, { actio: "get", id: 1 });
  await post(host, { actio: "open", link: "k=9&F=0&b=0&time=1", id: 2 });
  assert.match(await answeredLink(host, 1), /text=/);
  const opened = await answeredLink(host, 2);
  assert.match(opened, /k=9/);
  assert.match(opened, /embed=1/);
  near(await reading(embedded, "phase"), 1.5 * Math.cos(3), 0.006);

  await host.mouse.move(500, 200);
  await host.mouse.wheel(0, 300);
  await host.waitForFunction(() => scrollY > 0);
});

/** Runs in the page. A `g` could only come from a title that was not escaped. */
function inspectSvg(svg) {
  const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
  return {
    isSound: picture.querySelector("parsererror, g") === null,
    ground: picture.querySelector("rect").getAttribute("fill"),
    shapes: picture.querySelectorAll("path, polyline, polygon, circle").length,
  };
}

async function checkSvg(page, id) {
  await click(panel(page, id), "Zoom, move and export");
  const svg = String(await saved(page, button(panel(page, id), "SVG")));
  const plain = svg.replaceAll(' xml:space="preserve"', "");
  const { isSound, ground, shapes } = await page.evaluate(inspectSvg, plain);
  assert.ok(isSound);
  assert.equal(ground, "#fff");
  assert.ok(shapes > 4);
  assert.doesNotMatch(svg, /NaN/);
}

async function checkPng(page, id) {
  const png = PNG.sync.read(await saved(page, button(panel(page, id), "PNG")));
  assert.equal(png.width, 2800);
  assert.deepEqual([...png.data.subarray(0, 4)], [255, 255, 255, 255]);
  assert.ok(png.data.some((byte) => byte < 100));
}

async function checkClip(page, id) {
  const toggle = button(panel(page, id), "Clip");
  await toggle.click();
  await clockPasses(page, 3);
  const clip = await saved(page, toggle);
  assert.ok(clip.length > 5000);
  assert.equal(clip.readUInt32BE(0), WEBM);
}

test("panels export as SVG, PNG and video on white, and the table as CSV", async () => {
  const text = '# <g> & co\nL = x\'^2/2 - x^2/2\nx(0) = 1 # =SUM(A1), "so"';
  const page = await browser.visit(`time=2&${textPair(text)}`, {
    colorScheme: "dark",
  });
  await checkSvg(page, "system");
  await checkSvg(page, "phase");
  await checkPng(page, "phase");
  await checkClip(page, "phase");

  await button(page, "Table of values").click();
  await settled(page);
  assert.equal(await page.locator("tbody tr").count(), 101);
  const csv = String(await saved(page, button(page, "Save as CSV")));
  const [heading, ...rows] = csv.trimEnd().split("\r\n");
  assert.ok(heading.includes(`,"'=SUM(A1), ""so"" x",`));
  assert.equal(rows.length, 1001);
  for (const row of rows) {
    const [t, q] = row.split(",").map(Number);
    near(q, Math.cos(t), 1e-13);
  }
});
