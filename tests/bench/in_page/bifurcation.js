// Runs in the page: a bifurcation diagram is drawn. Only the function's text gets there.

/**
 * Opens a link, and gives the `time` in milliseconds until its diagram is whole.
 * `likeness` is the share of that diagram's cells that the last frame before `early` had marked.
 */
export async function drawDiagram({ link, early }) {
  const COLUMNS = 32;
  const ROWS = 16;
  /** How much more blue than red and green a dot has. The grid is grey, and the marker green. */
  const BLUENESS = 15;

  const frame = () => new Promise(requestAnimationFrame);
  const isBusy = () => document.querySelector("main[aria-busy=true]") !== null;

  function copyOfBoard() {
    const selector = "[data-panel=bifurcation] .board canvas";
    const layers = [...document.querySelectorAll(selector)];
    const { width, height } = layers[0] ?? { width: 1, height: 1 };
    const copy = new OffscreenCanvas(width, height).getContext("2d");
    for (const layer of layers) copy.drawImage(layer, 0, 0);
    return copy;
  }

  /** The cells that hold a dot. The top row is left out, for the label that it holds. */
  function markedCells(copy) {
    const { width, height } = copy.canvas;
    const { data } = copy.getImageData(0, 0, width, height);
    const cells = new Set();
    for (let pixel = 0; pixel < width * height; pixel++) {
      const [red, green, blue] = data.subarray(4 * pixel, 4 * pixel + 3);
      const row = Math.floor((ROWS * pixel) / (width * height));
      const column = Math.floor((COLUMNS * (pixel % width)) / width);
      const isDot = blue - Math.max(red, green) > BLUENESS;
      if (isDot && row > 0) cells.add(row * COLUMNS + column);
    }
    return cells;
  }

  const start = performance.now();
  actio.open(link);
  const glimpse = new Promise((taken) => {
    setTimeout(() => taken(copyOfBoard()), early - (performance.now() - start));
  });
  let time = 0;
  for (let calmFrames = 0; calmFrames < 4; calmFrames++) {
    await frame();
    if (isBusy()) calmFrames = -1;
    if (calmFrames === 0) time = performance.now() - start;
  }
  const whole = markedCells(copyOfBoard());
  const shared = whole.intersection(markedCells(await glimpse));
  return { time, likeness: shared.size / whole.size };
}
