// Motions beside hand-written JavaScript, heyoka and SymPy.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { settled } from "../support/site.js";
import { measure } from "./in_page/numerics.js";
import { ms, report } from "./report.js";

/** The state at t = 100, from heyoka in long double (heyoka_pendulum.py). */
const EXACT = [
  -0.3729397355532978, -0.46299623432791553, -0.30525853888855536,
  4.25161029860169,
];
/** How near to that state the motion must end for its speed to count. */
const ALLOWED_ERROR = 1e-11;

/** What a script beside this one prints, or undefined if it fails. */
function python(script) {
  const program = process.platform === "win32" ? "python" : "python3";
  const file = fileURLToPath(new URL(script, import.meta.url));
  const { status, stdout } = spawnSync(program, [file]);
  return status === 0 ? JSON.parse(stdout) : undefined;
}

function againstScript({ actio, script, actioError, scriptError }) {
  const ours = `${ms(actio)}, error ${actioError.toExponential(0)}`;
  const theirs = `${ms(script)}, error ${scriptError.toExponential(0)}`;
  return `${(script / actio).toFixed(1)}× JavaScript (${ours}; ${theirs})`;
}

function reportHeyoka(time) {
  const work = "the same against native heyoka";
  const heyoka = python("heyoka_pendulum.py");
  if (!heyoka) {
    report(work, "not installed");
    return;
  }
  const figure = `${(time / heyoka.ms).toFixed(2)}× its time (${ms(heyoka.ms)})`;
  report(work, figure, time <= heyoka.ms);
}

function reportScaling(what, { actio, tenfold }) {
  const figure = `${(tenfold / actio).toFixed(1)}× the time`;
  report(`ten times the ${what}`, figure, tenfold <= 12 * actio);
}

function reportSympy(time) {
  const seconds = python("sympy_pendulum.py");
  if (!seconds) return;
  const ratio = (1000 * seconds) / time;
  const figure = `1/${ratio.toFixed(0)} of SymPy (${ms(time)}; ${seconds.toFixed(1)} s)`;
  report("10-link pendulum, text to first trajectory", figure, ratio >= 100);
}

/** One motion, many motions, and a long chain. */
export async function numerics(builds) {
  const page = await builds.visit("current", "time=0");
  await settled(page);
  const { single, many, chain } = await page.evaluate(measure, EXACT);
  await page.close();

  const isSingleMet =
    single.script >= 12 * single.actio && single.actioError <= ALLOWED_ERROR;
  report("double pendulum to t = 100", againstScript(single), isSingleMet);
  reportHeyoka(single.actio);
  const isManyMet = many.script >= 5 * many.actio;
  report("6,400 double pendulums", againstScript(many), isManyMet);
  reportScaling("duration", single);
  reportScaling("points", many);
  reportSympy(chain);
}
