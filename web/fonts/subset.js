// Writes math.woff2, the part of STIX Two Math that formulas need.
// Run it after adding a symbol: node web/fonts/subset.js
import { readFileSync, writeFileSync } from "node:fs";
// @ts-expect-error The package has no type declarations.
import subsetFont from "subset-font";

/**
 * The characters with the code points from `first` to `last`.
 * @param {number} first
 * @param {number} last
 * @returns {string}
 */
function range(first, last) {
  let text = "";
  for (let code = first; code <= last; code++) {
    text += String.fromCodePoint(code);
  }
  return text;
}

/** The signs that a lesson's LaTeX can name. */
const signs = readFileSync(
  new URL("../../crates/formula/src/prose/signs.rs", import.meta.url),
  "utf8",
);

/** These are left to the device's fonts, since the first picture waits for this one. */
const RARE = "⌈⌉∬∭ℜℑℚℬℰℱℐℳℛΥ≲≳≅≔∉∋⊃⊇⋱⋮†∴⇐⟵⟼⟺↑↓⊙∅\n";

const characters = [
  [...signs].filter((sign) => !RARE.includes(sign)).join(""),
  range(0x20, 0x7e), // ASCII
  range(0x391, 0x3c9), // upright Greek
  range(0x1d434, 0x1d467), // italic Latin
  range(0x1d6fc, 0x1d71b), // italic Greek
  "ℎℏℓ−×⋅√∂∫∑⟨⟩⌊⌋˙¨\u0307\u0308′″≈≠≤≥±∞→…½ ",
].join("");

const source = new URL(
  "../../node_modules/@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2",
  import.meta.url,
);
const options = { targetFormat: "woff2", noHinting: true };
const subset = await subsetFont(readFileSync(source), characters, options);
writeFileSync(new URL("math.woff2", import.meta.url), subset);
