// Serves the built site on loopback, under a sub-path as a course page would,
// and opens it in Chromium.
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

/** The folder of the built site. */
export const DIST =
  process.env.DIST ?? fileURLToPath(new URL("../../dist", import.meta.url));

/** The smallest screen on which nothing but the rail may scroll. */
export const VIEWPORT = { width: 1366, height: 768 };

/** The options of a page on a phone. */
export const PHONE = {
  viewport: { width: 390, height: 844 },
  hasTouch: true,
  isMobile: true,
};

const SUB_PATH = "/course/";

/** The media type of each kind of file. */
export const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

/** The bytes of a file, or null if there is none. */
function read(file) {
  const exists = existsSync(file) && statSync(file).isFile();
  return exists ? readFileSync(file) : null;
}

/**
 * Starts a server, and gives its `url` and a function to `close` it.
 * `override(name, stored)` may answer with other content, or with null for "not found".
 */
export async function serve(override = () => undefined, folder = DIST) {
  const server = createServer((request, reply) => {
    const path = new URL(request.url, "http://localhost").pathname;
    const name = path.replace(SUB_PATH, "") || "index.html";
    const stored = path.startsWith(SUB_PATH) ? read(join(folder, name)) : null;
    const chosen = override(name, stored);
    const body = chosen === undefined ? stored : chosen;
    if (body === null) {
      reply.writeHead(404).end();
      return;
    }
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    reply.writeHead(200, { "content-type": type }).end(body);
  });
  await new Promise((ready) => server.listen(0, "127.0.0.1", ready));
  const url = `http://127.0.0.1:${server.address().port}${SUB_PATH}`;
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { url, close };
}

/**
 * Starts Chromium, with its own traffic switched off.
 * Given the folder of a `profile` to keep, it gives that profile's context and not the browser.
 */
export function launch(profile) {
  const quiet = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
  ];
  const options = { executablePath: process.env.CHROMIUM, args: quiet };
  if (profile === undefined) return chromium.launch(options);
  const screen = { viewport: VIEWPORT };
  return chromium.launchPersistentContext(profile, { ...options, ...screen });
}

/** Waits until the page has all of its module, and has drawn what it was last asked for. */
export async function settled(page) {
  await page.evaluate(async () => {
    await document.fonts.ready;
    const busy = "main[aria-busy=true], script[data-plain-rest]";
    let calmFrames = 0;
    while (calmFrames < 4) {
      await new Promise(requestAnimationFrame);
      const isBusy = document.querySelector(busy) !== null;
      calmFrames = isBusy ? 0 : calmFrames + 1;
    }
  });
}

/** The size of the WebAssembly memory, in a page that has `instrument`. */
export function megabytes(page) {
  return page.evaluate(() => window.wasmMemory.buffer.byteLength / 2 ** 20);
}

/** Runs before the page loads. It keeps the memory within reach, and counts frames asked for. */
export function instrument() {
  // Older releases, which the benchmarks compare with, stream.
  for (const name of ["instantiate", "instantiateStreaming"]) {
    const instantiate = WebAssembly[name];
    WebAssembly[name] = async (...parts) => {
      const result = await instantiate(...parts);
      const { exports } = result.instance ?? result;
      if (exports.__wbindgen_start) window.wasmMemory = exports.memory;
      return result;
    };
  }
  const request = window.requestAnimationFrame;
  window.framesAsked = 0;
  window.requestAnimationFrame = (callback) => {
    window.framesAsked += 1;
    return request(callback);
  };
}
