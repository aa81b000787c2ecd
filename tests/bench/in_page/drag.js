// Runs in the page: a slider is dragged. Only a function's text gets there, so each holds all it needs.

/** The milliseconds from one refresh of the screen to the next. */
export async function refreshPeriod() {
  const frame = () => new Promise(requestAnimationFrame);
  const periods = [];
  let last = await frame();
  while (periods.length < 61) {
    const now = await frame();
    periods.push(now - last);
    last = now;
  }
  return periods.sort((a, b) => a - b)[30];
}

/**
 * Gives the slider at `place` a new value after each frame, for a `duration` or so many `values`.
 *
 * A frame counts as a picture if it draws on a board, or always if the view `isStill`, having
 * nothing to draw anew. Gives the pictures' `rate` a second and their `share` of refreshes,
 * which come each `period`. `lag` is the most refreshes from a value to its picture, for 95% of
 * values. With `comparesPixels`, `fresh` is the share of values after which the boards differ.
 */
export async function dragSlider({
  place = 0,
  isStill = false,
  duration = Infinity,
  values = Infinity,
  period = 1000 / 60,
  comparesPixels = false,
}) {
  const DRAWING = [
    "clearRect",
    "drawImage",
    "fill",
    "fillRect",
    "putImageData",
    "stroke",
  ];

  /** From the first call on, a drawing call on a canvas of the page sets `window.hasDrawn`. */
  function watchDrawing() {
    if ("hasDrawn" in window) return;
    const { prototype } = CanvasRenderingContext2D;
    for (const name of DRAWING) {
      const draw = prototype[name];
      prototype[name] = function (...parts) {
        window.hasDrawn ||= this.canvas.isConnected;
        draw.apply(this, parts);
      };
    }
  }

  /** Waits until the next frame has been laid out and painted, and gives its start. */
  async function afterFrame() {
    const begun = await new Promise(requestAnimationFrame);
    await scheduler.postTask(() => {}, { priority: "user-blocking" });
    return begun;
  }

  function pixels() {
    const canvases = [...document.querySelectorAll(".board canvas")];
    return canvases.map((canvas) => canvas.toDataURL()).join();
  }

  /** Up from where the slider began by a quarter of its range, and back. */
  function nextValue(slider) {
    window.moves = (window.moves ?? 0) + 1;
    slider.origin ??= Number(slider.value);
    const quarter = (slider.max - slider.min) / 4;
    const stride = Math.max(Number(slider.step) || 0, quarter / 100);
    const turn = Math.floor(quarter / stride);
    const strides = turn - Math.abs((window.moves % (2 * turn)) - turn);
    return slider.origin + stride * strides;
  }

  async function move(slider) {
    window.hasDrawn = false;
    const moved = performance.now();
    slider.value = nextValue(slider);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await afterFrame();
    return { moved, shown: performance.now(), hasDrawn: window.hasDrawn };
  }

  /** The wait of each value, in refreshes, for the next picture. */
  function lags(moves, pictures) {
    const lag = ({ moved }) => {
      const picture = pictures.find(({ shown }) => shown > moved);
      return Math.ceil(((picture ?? moves.at(-1)).shown - moved) / period);
    };
    return moves.map(lag).sort((a, b) => a - b);
  }

  watchDrawing();
  const slider = document.querySelectorAll(
    ".rail section:not(.own) input[type=range]",
  )[place];
  const pointer = { isPrimary: true, bubbles: true };
  slider.dispatchEvent(new PointerEvent("pointerdown", pointer));
  await afterFrame();
  const start = await afterFrame();
  const moves = [];
  const seen = new Set();
  while (moves.length < values && performance.now() - start < duration) {
    moves.push(await move(slider));
    if (comparesPixels) seen.add(pixels());
  }
  const elapsed = (await afterFrame()) - period - start;
  slider.dispatchEvent(new PointerEvent("pointerup", pointer));

  const pictures = moves.filter(({ hasDrawn }) => hasDrawn || isStill);
  return {
    rate: (1000 * pictures.length) / elapsed,
    share: pictures.length / Math.round(elapsed / period),
    lag: lags(moves, pictures)[Math.floor(0.95 * (moves.length - 1))],
    fresh: (seen.size - 1) / (moves.length - 1),
  };
}
