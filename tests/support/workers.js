// Watching the page's workers, and making them fail. Each function runs before the page loads.

/** Keeps a tally of workers in `window.tally`, and the workers themselves in `window.workers`. */
export function watchWorkers() {
  window.tally = { ended: 0, orders: 0, reports: 0, bytes: 0 };
  window.workers = [];
  window.Worker = class extends Worker {
    constructor(...parts) {
      super(...parts);
      window.workers.push(this);
      this.addEventListener("message", ({ data }) => {
        window.tally.reports += 1;
        window.tally.bytes += data?.byteLength ?? 0;
      });
    }

    postMessage(...parts) {
      window.tally.orders += 1;
      super.postMessage(...parts);
    }

    terminate() {
      window.tally.ended += 1;
      super.terminate();
    }
  };
}

/** As a browser that has none. */
export function refuseWorkers() {
  delete window.Worker;
}

/** The tally so far, with the number `hired`. */
export function tally(page) {
  return page.evaluate(() => ({
    ...window.tally,
    hired: window.workers.length,
  }));
}
