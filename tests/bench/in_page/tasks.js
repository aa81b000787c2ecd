// Runs in the page: the longest task that some use of it causes. Only a function's text gets there.

/** From now on, `window.longestTask` is the longest in milliseconds, or 0 if all are under 50. */
export function watchTasks() {
  window.longestTask = 0;
  const observer = new PerformanceObserver((tasks) => {
    for (const { duration } of tasks.getEntries()) {
      window.longestTask = Math.max(window.longestTask, duration);
    }
  });
  observer.observe({ type: "longtask" });
}

/**
 * Opens a `link`, or types a `text` in the editor, or else moves the first slider.
 * Then it waits for the work to end, or for `patience` milliseconds, and gives the longest task.
 */
export async function longestTaskOf({ link, text, patience }) {
  const CALM_FRAMES = 20;

  function enter(field, value) {
    field.value = value;
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function act() {
    const slider = document.querySelector(".rail input[type=range]");
    if (link) actio.open(link);
    else if (text) enter(document.querySelector(".rail textarea"), text);
    else if (slider) enter(slider, Number(slider.value) + Number(slider.step));
  }

  window.longestTask = 0;
  // The observer does not see the task in which the driver runs this.
  setTimeout(act);
  const start = performance.now();
  let calmFrames = 0;
  while (calmFrames < CALM_FRAMES) {
    await new Promise(requestAnimationFrame);
    const isBusy = document.querySelector("main[aria-busy=true]") !== null;
    const isPatient = performance.now() - start < patience;
    calmFrames = isBusy && isPatient ? 0 : calmFrames + 1;
  }
  return window.longestTask;
}
