// Starts the page, or says why it cannot.
(async () => {
  const NO_WEBASSEMBLY =
    "Actio needs WebAssembly, which this browser lacks or has switched off. " +
    "Try a current Firefox, Chrome, Edge or Safari.";
  const NOT_COMPILED =
    "Actio could not start: the download is damaged, or this browser is too old. " +
    "Reload, or update the browser.";
  const NOT_DOWNLOADED =
    "Actio could not be downloaded. Check the connection, then reload the page.";
  const REST_NOT_DOWNLOADED =
    "A part of Actio could not be downloaded. Check the connection.";
  /** Links that are likely to need the module's second part for their first picture. */
  const BEYOND_FIRST_PART = /[#&](view=(?!motion)|tab=|lesson=)/;

  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  /** The build fills these in. With `serve` the module is plain and whole, and has no `rest`. */
  const addresses = script.dataset;
  /** @type {Promise<unknown> | undefined} */
  let unpackerLoaded;
  /** @type {WebAssembly.Module | undefined} */
  let rest;
  let isRestLinked = false;
  let hasRestFailed = false;

  /**
   * Shows a message in the place of "Loading…".
   * @param {string} message
   */
  async function fail(message) {
    await parsed;
    const status = document.getElementById("splash-status");
    status?.setAttribute("role", "alert");
    status?.replaceChildren(message);
  }

  /**
   * Offers the user's work for copying, if `error` has stopped the module.
   * @param {unknown} error
   */
  function rescue(error) {
    const link = document.getElementById("rescue-link");
    const hasStopped = error instanceof WebAssembly.RuntimeError;
    if (!hasStopped || !(link instanceof HTMLTextAreaElement)) return;
    link.value ||= location.href;
    const reason = document.getElementById("rescue-reason");
    if (hasRestFailed) reason?.replaceChildren(REST_NOT_DOWNLOADED);
    for (const dialog of document.querySelectorAll("dialog")) dialog.close();
    document.getElementById("rescue")?.removeAttribute("hidden");
  }

  /**
   * Settles when `target` next has this event.
   * @param {EventTarget} target
   * @param {string} type
   */
  function next(target, type) {
    return new Promise((then) => target.addEventListener(type, then));
  }

  /** Settles when the next frame has been drawn. */
  function afterNextFrame() {
    return new Promise((then) => requestAnimationFrame(() => setTimeout(then)));
  }

  function loadUnpacker() {
    const unpacker = document.createElement("script");
    unpacker.src = addresses.unpacker ?? "";
    document.head.append(unpacker);
    return Promise.race([next(unpacker, "load"), next(unpacker, "error")]);
  }

  /**
   * The site holds the module packed. The service worker and `serve` hold it plain.
   * @param {Response} response
   */
  function isPlain(response) {
    return response.headers.get("content-type") === "application/wasm";
  }

  /**
   * Compiles a part of the module while it arrives.
   * @param {Response} response
   */
  async function compile(response) {
    if (!response.ok) throw new Error(response.statusText);
    if (isPlain(response)) return WebAssembly.compileStreaming(response);
    await (unpackerLoaded ??= loadUnpacker());
    const unpacked = Reflect.get(window, "actioUnpacked");
    return WebAssembly.compileStreaming(unpacked(response));
  }

  /** @param {WebAssembly.Module} module */
  function keepRest(module) {
    rest ??= module;
    // Tests wait for this attribute to go.
    delete addresses.plainRest;
    return rest;
  }

  /**
   * Downloads the second part now, and compiles it once `lull` has come.
   * @param {Promise<unknown>} [lull]
   */
  async function loadRest(lull) {
    if (!addresses.rest || rest) return;
    const [response] = await Promise.all([fetch(addresses.rest), lull]);
    // `linkRest` may have had to get it meanwhile.
    if (!rest) keepRest(await compile(response));
  }

  /**
   * Compiles a plain module without returning to the browser, which keeps any input meanwhile.
   * @param {string} address
   */
  function compileAtOnce(address) {
    const request = new XMLHttpRequest();
    request.open("GET", address, false);
    // Such a request gives only text. In this encoding each character ends in one byte.
    request.overrideMimeType("text/plain; charset=x-user-defined");
    request.send();
    const byte = (/** @type {string} */ character) => character.charCodeAt(0);
    return new WebAssembly.Module(Uint8Array.from(request.responseText, byte));
  }

  /**
   * Links the second part to the first, and gives it. The module calls this when it cannot go on
   * without that part: see src/browser/boot.rs.
   * @param {WebAssembly.Exports} first
   */
  function linkRest(first) {
    if (!addresses.rest || isRestLinked) return rest;
    // It stays so if the next line throws.
    hasRestFailed = true;
    const module = rest ?? keepRest(compileAtOnce(addresses.plainRest ?? ""));
    hasRestFailed = false;
    new WebAssembly.Instance(module, { first });
    isRestLinked = true;
    return module;
  }

  /** Compiles the first part, and the second too unless the page can well start without it. */
  async function loadFirst() {
    const response = await fetch(addresses.wasm ?? "");
    if (isPlain(response)) {
      const [first] = await Promise.all([compile(response), loadRest()]);
      return first;
    }
    const first = await compile(response);
    const canStart =
      addresses.plainRest && !BEYOND_FIRST_PART.test(location.hash);
    if (!canStart) await loadRest();
    return first;
  }

  /** Asks for the font before the page does, which would else be laid out and lettered twice. */
  function loadFont() {
    document.fonts.load("1em 'Actio Math'").catch(() => {});
  }

  /** Opens what the browser is slow to open the first time, while there is nothing else to do. */
  function warmUp() {
    try {
      localStorage.key(0);
    } catch {
      // The page does without storage that is refused.
    }
  }

  /** The single file holds the manual packed, at an address that no browser would open in a tab. */
  async function unpackManual() {
    const pointer = document.querySelector("link[rel=help]");
    const address = pointer?.getAttribute("href");
    if (!address?.startsWith("data:")) return;
    const { body } = await fetch(address);
    const page = body?.pipeThrough(new DecompressionStream("gzip"));
    const headers = { "content-type": "text/html" };
    const manual = await new Response(page, { headers }).blob();
    pointer?.setAttribute("href", URL.createObjectURL(manual));
  }

  /** Runs the module, completes it, and then has the service worker keep it. */
  async function start() {
    const { js = "", worker } = addresses;
    loadFont();
    // Nothing here waits for anything else.
    const [first, bindings] = await Promise.all([
      loadFirst(),
      import(new URL(js, location.href).href),
      parsed.then(warmUp),
    ]);
    Object.assign(script, { linkRest });
    await bindings.default({ module_or_path: first });
    afterNextFrame()
      .then(unpackManual)
      .catch(() => {});
    // If this fails, `linkRest` tries again.
    await loadRest(afterNextFrame()).catch(() => {});
    // Without a worker the page still runs; it only needs the network next time.
    if (worker) navigator.serviceWorker?.register(worker).catch(() => {});
  }

  // This script runs before the body is read.
  const parsed = next(document, "DOMContentLoaded");
  if (typeof WebAssembly !== "object") {
    fail(NO_WEBASSEMBLY);
    return;
  }
  addEventListener("error", (event) => rescue(event.error));
  addEventListener("unhandledrejection", (event) => rescue(event.reason));
  try {
    await start();
  } catch (error) {
    rescue(error);
    const isCompileError = error instanceof WebAssembly.CompileError;
    fail(isCompileError ? NOT_COMPILED : NOT_DOWNLOADED);
  }
})();
