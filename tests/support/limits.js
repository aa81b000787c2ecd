// For each stated limit: a text just below it, one far above, and what the refusal must name.

/** `item(1)` to `item(count)`, joined by `glue`. */
function each(count, item, glue) {
  return Array.from({ length: count }, (_, i) => item(i + 1)).join(glue);
}

/** An oscillator with a little of `potential` added. */
function oscillator(potential) {
  return `L = x'^2/2 - x^2/2 - (${potential})/9\nx(0) = 1\n`;
}

function waves(count) {
  return oscillator(each(count, (i) => `cos(x+${i})`, "+"));
}

function nested(depth) {
  const opening = "sin(".repeat(depth - 1);
  const closing = ")".repeat(depth - 1);
  return oscillator(`${opening}x${closing}`);
}

function pendulum(links) {
  // Further links are only named, so that the text stays within the limit on characters.
  const written = Math.min(links, 40);
  const position = (i) =>
    `X${i} = X${i - 1} + sin(q${i}); Y${i} = Y${i - 1} - cos(q${i})`;
  const term = (i) => `(X${i}'^2 + Y${i}'^2)/2 - g Y${i}`;
  return [
    `coordinates ${each(links, (i) => `q${i}`, ", ")}`,
    "X0 = 0 q1; Y0 = 0 q1",
    each(written, position, "\n"),
    `L = ${each(written, term, " + ")}`,
    "q1(0) = 0.3",
  ].join("\n");
}

function parameters(count) {
  const sum = each(count, (i) => `a${i}`, "+");
  return oscillator(`(${sum}) x/${count}`);
}

function shapes(count) {
  const kinds = ["mass", "trail", "track"];
  const line = (i) => `draw ${kinds[i % kinds.length]} (x,${i})`;
  return oscillator("x") + each(count, line, "\n");
}

/** A formula that starts as `first`, and doubles with each line. */
function doubling(lines, first) {
  const line = (i) => `F${i}(u) = (F${i - 1}(u) + F${i - 1}(u + 1/2^${i}))/2`;
  return [
    `F0(u) = ${first}`,
    each(lines, line, "\n"),
    oscillator(`F${lines}(x)`),
  ].join("\n");
}

/** Texts within the limits that repeat one thing, each of which strains another part of the page. */
export const REPETITIONS = [
  { name: "a run of letters", text: oscillator("abcfghjk".repeat(2400)) },
  { name: "one letter", text: oscillator("x".repeat(19000)) },
  {
    name: "unknown words",
    text: oscillator(each(2400, (i) => `a${i} x`, "+")),
  },
  { name: "script letters", text: oscillator("ℒ".repeat(19000)) },
  { name: "open braces", text: oscillator("\\end{".repeat(3800)) },
  {
    name: "remarks",
    text: oscillator("x") + each(1600, (i) => `A${i}=x%ab`, "\n"),
  },
  { name: "blank lines", text: oscillator("x") + "\n".repeat(19000) },
];

export const LIMITS = [
  {
    name: "characters",
    below: waves(1750).padEnd(20000, " "),
    above: waves(200000),
    named: /20,000/,
  },
  { name: "nesting", below: nested(200), above: nested(3500), named: /200/ },
  {
    name: "coordinates",
    below: pendulum(32),
    above: pendulum(2000),
    named: /32/,
  },
  {
    name: "parameters",
    below: parameters(200),
    above: parameters(3000),
    named: /200/,
  },
  { name: "shapes", below: shapes(200), above: shapes(900), named: /200/ },
  {
    name: "switches",
    below: doubling(8, "abs(u)"),
    above: doubling(13, "abs(u)"),
    named: /256/,
  },
  {
    name: "operations",
    below: doubling(13, "sin(u)"),
    above: doubling(300, "sin(u)"),
    named: /operations/,
  },
];
