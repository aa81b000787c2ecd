// How the benchmarks pick their cases, sum them up and print their figures.

/** Whether the pattern in `ONLY`, if there is one, matches the name of a case. */
export function isPicked(name) {
  return new RegExp(process.env.ONLY ?? "").test(name);
}

/** The middle of some numbers. */
export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** The median of each field of some like objects. */
export function medians(rounds) {
  const middle = (name) => [name, median(rounds.map((round) => round[name]))];
  return Object.fromEntries(Object.keys(rounds[0]).map(middle));
}

/** A time in milliseconds, as text. */
export function ms(time) {
  return `${time < 100 ? time.toPrecision(3) : time.toFixed(0)} ms`;
}

/** A share of 1, as text. */
export function percent(share) {
  return `${(100 * share).toFixed(0)}%`;
}

/** Prints a figure, and whether it meets its target if it has one. */
export function report(work, figure, isMet) {
  let verdict = "";
  if (isMet !== undefined) verdict = isMet ? "met" : "MISSED";
  console.log(`${verdict.padEnd(6)} ${work}: ${figure}`);
}
