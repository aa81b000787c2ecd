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
  const MODULE_TYPE = "application/wasm";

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

  /**
   * What a packed response holds, as it arrives.
   * @param {ReadableStream} packed
   * @param {string} unpacker The address of the script that does it.
   */
  async function unpacked(packed, unpacker) {
    const script = document.createElement("script");
    script.src = unpacker;
    document.head.append(script);
    await Promise.race([next(script, "load"), next(script, "error")]);
    /** @type {{ XzReadableStream: new (packed: ReadableStream) => ReadableStream }} */
    const { XzReadableStream } = Reflect.get(window, "xz-decompress");
    const headers = { "content-type": MODULE_TYPE };
    return new Response(new XzReadableStream(packed), { headers });
  }

  /** Asks for the font before the page does, which would else be laid out and lettered twice. */
  function loadFont() {
    document.fonts.load("1em 'Actio Math'").catch(() => {});
  }

  /**
   * Compiles the module while it arrives.
   * The site holds it packed. The service worker and `serve` hold it plain.
   * @param {DOMStringMap} addresses
   */
  async function compile({ wasm = "", unpacker = "" }) {
    const response = await fetch(wasm);
    if (!response.ok || !response.body) throw new Error(response.statusText);
    if (response.headers.get("content-type") === MODULE_TYPE) {
      return WebAssembly.compileStreaming(response);
    }
    const plain = unpacked(response.body, unpacker);
    return WebAssembly.compileStreaming(plain);
  }

  /** Opens what the browser is slow to open the first time, while there is nothing else to do. */
  function warmUp() {
    try {
      localStorage.key(0);
    } catch {
      // The page does without storage that is refused.
    }
  }

  /**
   * Runs the module, then has the service worker keep it.
   * @param {DOMStringMap} addresses
   */
  async function start(addresses) {
    const { js = "", worker } = addresses;
    loadFont();
    // Nothing here waits for anything else.
    const [module, bindings] = await Promise.all([
      compile(addresses),
      import(new URL(js, location.href).href),
      parsed.then(warmUp),
    ]);
    await bindings.default({ module_or_path: module });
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
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  try {
    await start(script.dataset);
  } catch (error) {
    rescue(error);
    const isCompileError = error instanceof WebAssembly.CompileError;
    fail(isCompileError ? NOT_COMPILED : NOT_DOWNLOADED);
  }
})();
