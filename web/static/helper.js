// A worker that computes for the page. It runs the page's own module, and only passes messages.

/**
 * The module's side: `Helper` in src/workers/helper.rs.
 * @typedef {{ read(message: Uint8Array): void, work(): boolean }} Helper
 */

/** @param {Uint8Array} message */
function post(message) {
  self.postMessage(message, { transfer: [message.buffer] });
}

/** The page takes anything but bytes for a failure, and does the work itself. */
function fail() {
  self.postMessage(null);
}

/**
 * Gives the helper each message, and turns for as long as it has work.
 * @param {Helper} helper
 * @param {Uint8Array[]} early The messages that came while it was starting.
 */
function serve(helper, early) {
  // A turn is a task, so that messages are read between turns. A timer would add 4 ms to each.
  const turns = new MessageChannel();
  let isTurnDue = false;

  function askForTurn() {
    if (!isTurnDue) turns.port2.postMessage(null);
    isTurnDue = true;
  }

  /** @param {Uint8Array} message */
  function read(message) {
    helper.read(message);
    askForTurn();
  }

  turns.port1.onmessage = () => {
    isTurnDue = false;
    if (helper.work()) askForTurn();
  };
  self.onmessage = (event) => read(event.data);
  early.forEach(read);
}

/**
 * @param {{ bindings: string, module: WebAssembly.Module, rest?: WebAssembly.Module }} program
 */
async function start({ bindings, module, rest }) {
  /** @type {Uint8Array[]} */
  const early = [];
  self.onmessage = (event) => early.push(event.data);
  const exports = await import(new URL(bindings, location.href).href);
  const first = await exports.default({ module_or_path: module });
  if (rest) await WebAssembly.instantiate(rest, { first });
  serve(new exports.Helper(post), early);
}

self.onmessageerror = fail;
self.onmessage = (event) => start(event.data).catch(fail);
