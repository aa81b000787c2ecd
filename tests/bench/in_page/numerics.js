// Runs in the page: Actio against hand-written JavaScript, in the same tab.
// Only the text of `measure` reaches the page, so all that it needs is inside it.

/** Times in milliseconds, and errors, of one motion, of many, and of a long chain. */
export function measure(exact) {
  const TEXT = `coordinates a, b; X = sin a; Y = -cos a; P = X + sin b; Q = Y - cos b
L = (X'^2 + Y'^2 + P'^2 + Q'^2)/2 - g (Y + Q); a(0) = 1; b(0) = 0.5`;
  /** Tried in turn, to find the loosest at which Actio is as accurate as the script. */
  const TOLERANCES = [1e-4, 3e-5, 1e-5, 3e-6, 1e-6, 3e-7, 1e-7, 1e-8, 1e-9];
  /** The rates at the four stages of a Runge-Kutta step. */
  const k = new Float64Array(16);

  /** Writes to `k[at]` the rates at the angles a and b, whose velocities are u and w. */
  function rates(a, b, u, w, at) {
    const s = Math.sin(a - b);
    const c = Math.cos(a - b);
    const first = -w * w * s - 2 * 9.81 * Math.sin(a);
    const second = u * u * s - 9.81 * Math.sin(b);
    const det = 2 - c * c;
    k[at] = u;
    k[at + 1] = w;
    k[at + 2] = (first - c * second) / det;
    k[at + 3] = (2 * second - c * first) / det;
  }

  /** Advances in place each state of four numbers in `y`. It allocates nothing. */
  function rk4(y, duration, steps) {
    const h = duration / steps;
    for (let o = 0; o < y.length; o += 4) {
      for (let n = 0; n < steps; n++) {
        const a = y[o];
        const b = y[o + 1];
        const u = y[o + 2];
        const w = y[o + 3];
        rates(a, b, u, w, 0);
        rates(
          a + 0.5 * h * k[0],
          b + 0.5 * h * k[1],
          u + 0.5 * h * k[2],
          w + 0.5 * h * k[3],
          4,
        );
        rates(
          a + 0.5 * h * k[4],
          b + 0.5 * h * k[5],
          u + 0.5 * h * k[6],
          w + 0.5 * h * k[7],
          8,
        );
        rates(a + h * k[8], b + h * k[9], u + h * k[10], w + h * k[11], 12);
        for (let i = 0; i < 4; i++) {
          y[o + i] +=
            (h / 6) * (k[i] + 2 * k[4 + i] + 2 * k[8 + i] + k[12 + i]);
        }
      }
    }
    return y;
  }

  /** In batches, as the page's clock is coarse. */
  function time(run, batch = 1) {
    const begun = performance.now();
    for (let n = 0; n < batch; n++) run();
    return (performance.now() - begun) / batch;
  }

  /** The median time of each. They take turns, so that a slow spell falls on all alike. */
  function race(rounds, timers) {
    const names = Object.keys(timers);
    const turn = () => names.map((name) => timers[name]());
    const turns = Array.from({ length: rounds }, turn);
    const median = (at) =>
      turns.map((times) => times[at]).sort((a, b) => a - b)[rounds >> 1];
    return Object.fromEntries(names.map((name, at) => [name, median(at)]));
  }

  /** The largest difference between two lists. */
  function gap(a, b) {
    return a.reduce((most, x, i) => Math.max(most, Math.abs(x - b[i])), 0);
  }

  function single(system) {
    const byScript = () => rk4(Float64Array.of(1, 0.5, 0, 0), 100, 200000);
    const [end] = system.trajectory([100]);
    const times = race(31, {
      actio: () => time(() => system.trajectory([100]), 8),
      script: () => time(byScript),
      tenfold: () => time(() => system.trajectory([1000])),
    });
    const actioError = gap([...end.q, ...end.v], exact);
    return { ...times, actioError, scriptError: gap(byScript(), exact) };
  }

  /** States at rest, on a square of `side` by `side` angles. */
  function grid(side) {
    const states = new Float64Array(4 * side * side);
    for (let row = 0; row < side; row++) {
      for (let column = 0; column < side; column++) {
        const at = 4 * (row * side + column);
        states[at] = column / side + 0.5;
        states[at + 1] = row / side;
      }
    }
    return states;
  }

  function many(system) {
    const states = grid(80);
    const tenfold = grid(253);
    const byScript = (steps) => rk4(states.slice(), 1, steps);
    const flow = (states, tolerance) =>
      system.flow({ states, t: 1, tolerance });
    const truth = byScript(2000);
    const scriptError = gap(byScript(100), truth);
    const error = (tolerance) => gap(flow(states, tolerance), truth);
    const tolerance = TOLERANCES.find((each) => error(each) <= scriptError);
    const times = race(11, {
      actio: () => time(() => flow(states, tolerance)),
      script: () => time(() => byScript(100)),
      tenfold: () => time(() => flow(tenfold, tolerance)),
    });
    return { ...times, actioError: error(tolerance), scriptError };
  }

  /** The time from the text of a pendulum of so many links to its first trajectory. */
  function chain(count) {
    const links = Array.from({ length: count }, (_, i) => i + 1);
    const lines = [`coordinates ${links.map((i) => `a${i}`)}`];
    for (const i of links) {
      const x = i > 1 ? `X${i - 1} + sin(a${i})` : "sin(a1)";
      const y = i > 1 ? `Y${i - 1} - cos(a${i})` : " - cos(a1)";
      lines.push(`X${i} = ${x}; Y${i} = ${y}; a${i}(0) = 0.5`);
    }
    const terms = links.map((i) => `(X${i}'^2 + Y${i}'^2)/2 - g Y${i}`);
    lines.push(`L = ${terms.join(" + ")}`);
    const text = lines.join("\n");
    return time(() => actio.system(text).trajectory([1]));
  }

  const system = actio.system(TEXT);
  return { single: single(system), many: many(system), chain: chain(10) };
}
