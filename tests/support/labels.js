// Finding labels that are cut off or lie over each other, on canvases and in the page's own text.

/**
 * Runs before the page loads. It makes canvases unreadable, as some browsers do, so that Actio has
 * the browser letter each label in place. Each canvas then keeps in `labels` the `text` and the
 * inked `boxes` of what it shows, as the browser measures them, in device pixels.
 */
export function watchLettering() {
  const context = CanvasRenderingContext2D.prototype;
  const before = (name, hook) => {
    const own = context[name];
    context[name] = function (...parts) {
      hook(this.canvas, this, ...parts);
      return own.apply(this, parts);
    };
  };
  const onDevice = (pen, left, top, right, bottom) => {
    const { a: scale } = pen.getTransform();
    return [left, top, right, bottom].map((side) => scale * side);
  };

  context.getImageData = (x, y, width, height) => {
    const image = new ImageData(width, height);
    image.data.fill(255);
    return image;
  };
  before("clearRect", (canvas) => {
    Object.assign(canvas, { labels: [], haloes: 0, limit: null });
  });
  before("rect", (canvas, pen, x, y, width, height) => {
    canvas.limit = onDevice(pen, x, y, x + width, y + height);
  });
  before("restore", (canvas) => (canvas.limit = null));
  // A label is several runs of letters. All their haloes come first, and a tick has none.
  const begin = (canvas) =>
    canvas.labels.push({ text: "", boxes: [], limit: canvas.limit });
  before("strokeText", (canvas) => {
    if (canvas.haloes++ === 0) begin(canvas);
  });
  before("fillText", (canvas, pen, text, x, y) => {
    if (canvas.haloes === 0) begin(canvas);
    else canvas.haloes -= 1;
    const label = canvas.labels.at(-1);
    label.text += text;
    if (text.trim() === "") return;
    const ink = pen.measureText(text);
    label.boxes.push(
      onDevice(
        pen,
        x - ink.actualBoundingBoxLeft,
        y - ink.actualBoundingBoxAscent,
        x + ink.actualBoundingBoxRight,
        y + ink.actualBoundingBoxDescent,
      ),
    );
  });
}

/** A page with `watchLettering`, which has drawn `link`. */
export async function watchedPage(browser, link, options) {
  const page = await browser.visit(link, options);
  await page.addInitScript(watchLettering);
  await page.reload();
  await page.waitForFunction(() =>
    [...document.querySelectorAll("canvas")].some(({ labels }) => labels),
  );
  return page;
}

/** Runs in the page. Gives the `faults` of all its labels, and how many it found `onCanvases` and `inText`. */
export function inspectLabels() {
  /** In pixels. Measured boxes are rounded outwards. */
  const SLACK = 1.5;
  /** The box of a line of text reaches about this share of its height past its letters, each way. */
  const LEADING = 0.2;
  const TEXTS = "main, .rail, .transport, .bar";
  const FIELDS = "select, textarea, .code";
  /** The style of what only screen readers get. */
  const SPOKEN = "inset(50%)";

  const sides = ({ left, top, right, bottom }) => [left, top, right, bottom];
  const overlap = (one, other) =>
    [0, 1].every(
      (axis) =>
        Math.min(one[axis + 2], other[axis + 2]) -
          Math.max(one[axis], other[axis]) >
        SLACK,
    );
  const sticksOut = (box, room, axis) =>
    box[axis] < room[axis] - SLACK || box[axis + 2] > room[axis + 2] + SLACK;

  function collisions(labels) {
    const meet = (one, other) =>
      one.boxes.some((box) => other.boxes.some((own) => overlap(box, own)));
    return labels.flatMap((one, at) =>
      labels
        .slice(at + 1)
        .filter((other) => meet(one, other))
        .map((other) => `“${one.text}” overlaps “${other.text}”`),
    );
  }

  function canvasFaults(canvas) {
    const whole = [0, 0, canvas.width, canvas.height];
    const isCut = ({ boxes, limit }) =>
      boxes.some((box) =>
        [0, 1].some((axis) => sticksOut(box, limit ?? whole, axis)),
      );
    const cut = canvas.labels.filter(isCut);
    const { panel } = canvas.closest("[data-panel]").dataset;
    return [
      ...cut.map(({ text }) => `“${text}” is cut off`),
      ...collisions(canvas.labels),
    ].map((fault) => `${panel}: ${fault}`);
  }

  /** The boxes of a run of words or of a formula, without the space above and below its letters. */
  function inkedBoxes(node) {
    const range = document.createRange();
    range.selectNode(node);
    const rects = node.getClientRects?.() ?? range.getClientRects();
    return [...rects].map(({ left, top, right, bottom, height }) => {
      const space = LEADING * height;
      return [left, top + space, right, bottom - space];
    });
  }

  /** What its ancestors leave in sight of a box, and whether one hides any of it past scrolling to. */
  function throughAncestors(whole, parent) {
    const box = [...whole];
    const canScroll = [false, false];
    let isCut = false;
    for (let area = parent; area !== document.body; area = area.parentElement) {
      const style = getComputedStyle(area);
      const room = sides(area.getBoundingClientRect());
      for (const [axis, overflow] of [
        style.overflowX,
        style.overflowY,
      ].entries()) {
        if (overflow === "visible" || style.display === "inline") continue;
        canScroll[axis] ||= overflow === "auto" || overflow === "scroll";
        isCut ||= !canScroll[axis] && sticksOut(whole, room, axis);
        // The stage and the rail are checked along their whole length.
        if (area.matches(TEXTS)) continue;
        box[axis] = Math.max(box[axis], room[axis]);
        box[axis + 2] = Math.min(box[axis + 2], room[axis + 2]);
      }
      if (area.matches(".panel")) {
        isCut ||= !canScroll[0] && sticksOut(whole, room, 0);
      }
    }
    isCut ||= !canScroll[0] && sticksOut(whole, [0, 0, innerWidth, 0], 0);
    return { box, isCut };
  }

  /** Each run of words and each formula in an element. */
  function texts(node) {
    const isWords = node.nodeType === Node.TEXT_NODE;
    if (isWords ? node.data.trim() === "" : !(node instanceof Element)) {
      return [];
    }
    if (!isWords && node.matches(FIELDS)) return [];
    if (!isWords && getComputedStyle(node).clipPath === SPOKEN) return [];
    if (!isWords && node.localName !== "math") {
      return [...node.childNodes].flatMap(texts);
    }
    const options = { visibilityProperty: true, contentVisibilityAuto: true };
    if (!node.parentElement.checkVisibility(options)) return [];
    const parts = inkedBoxes(node).map((box) =>
      throughAncestors(box, node.parentElement),
    );
    const label = {
      text: node.textContent.trim(),
      boxes: parts.map(({ box }) => box),
      isCut: parts.some(({ isCut }) => isCut),
    };
    return [label];
  }

  const canvases = [...document.querySelectorAll(".board canvas")].filter(
    (canvas) => canvas.checkVisibility(),
  );
  const areas = [...document.querySelectorAll(TEXTS)].map(texts);
  const cut = areas.flat().filter(({ isCut }) => isCut);
  return {
    faults: [
      ...canvases.flatMap(canvasFaults),
      ...cut.map(({ text }) => `“${text}” is cut off`),
      ...areas.flatMap(collisions),
    ],
    onCanvases: canvases.flatMap((canvas) => canvas.labels).length,
    inText: areas.flat().length,
  };
}

/** The centre, in the window, of the first label with this text on a panel's canvas. */
export function labelCentre(panel, text) {
  return panel.locator("canvas").evaluate((canvas, text) => {
    const isIt = (label) => label.text.normalize("NFKC") === text;
    const [left, top, right, bottom] = canvas.labels.find(isIt).boxes[0];
    const { x, y, width } = canvas.getBoundingClientRect();
    const scale = width / canvas.width / 2;
    return [x + scale * (left + right), y + scale * (top + bottom)];
  }, text);
}
