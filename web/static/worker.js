// Keeps one release of the site, ready to start, with or without a network.
// `cargo xtask dist` fills in these constants.
const VERSION = "{version}";
const FILES = "{files}".split(" ");
const UNPACKER = "{unpacker}";

importScripts(UNPACKER);

const worker = /** @type {ServiceWorkerGlobalScope} */ (
  /** @type {unknown} */ (self)
);
/** How this site's caches are named. Several copies of Actio may share an origin. */
const FAMILY = `actio ${worker.registration.scope} `;
const CACHE = FAMILY + VERSION;
/** In milliseconds. A classroom's network may be present yet useless. */
const PATIENCE = 3000;

/**
 * A part of the module as the page compiles it, so that no later visit need unpack it.
 * @type {(packed: Response) => Response}
 */
const unpacked = Reflect.get(worker, "actioUnpacked");

/**
 * Puts one file in the cache. The host need only confirm what the page has just downloaded.
 * @param {Cache} cache
 * @param {string} file
 */
async function keep(cache, file) {
  const response = await fetch(file, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${file} is missing`);
  await cache.put(file, file.endsWith(".xz") ? unpacked(response) : response);
}

/** Fetches every file of this release, then takes over from the last. */
async function install() {
  const cache = await caches.open(CACHE);
  await Promise.all(FILES.map((file) => keep(cache, file)));
  await worker.skipWaiting();
}

/** Deletes the other releases, then serves the pages that are already open. */
async function activate() {
  const names = await caches.keys();
  const old = names.filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * Whether a request opens the page itself.
 * @param {Request} request
 * @returns {boolean}
 */
function opensPage(request) {
  const [address] = request.url.split(/[?#]/);
  const path = address.slice(worker.registration.scope.length);
  return request.mode === "navigate" && ["", "index.html"].includes(path);
}

/**
 * The page from the network, unless that is slow, fails or redirects.
 * @param {string} address
 * @returns {Promise<Response | undefined>}
 */
async function freshPage(address) {
  const signal = AbortSignal.timeout(PATIENCE);
  try {
    const response = await fetch(address, { cache: "no-cache", signal });
    return response.ok && !response.redirected ? response : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The page comes from the network if it can, so that a new release shows at once.
 * All else has its version in its name.
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function answer(request) {
  const kept = (/** @type {RequestInfo} */ key) =>
    caches.match(key, { cacheName: CACHE });
  if (!opensPage(request)) return (await kept(request)) ?? fetch(request);
  const fresh = await freshPage(request.url);
  return fresh ?? (await kept("./")) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  event.respondWith(answer(event.request));
});
