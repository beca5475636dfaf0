// Makes fonts/packaged again: node fonts/prepare/packaged.mjs, after a build. It takes some minutes, and needs HarfBuzz's
// hb-subset and woff2_compress (Debian: libharfbuzz-bin and woff2).
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { create } from "fontkit";
import { prepareCjk, prepareEmoji } from "./sliced.mjs";
import { googleFamily, subset, toWoff2 } from "./sources.mjs";

/** The families that a text can name, with the versions of their packages. */
const NAMED = { Arimo: "0.4.3", Tinos: "0.4.2", Cousine: "0.4.3", "Noto Serif": "0.4.2" };

/** The fonts for characters that a text's own fonts lack, in the order in which they are tried. */
// biome-ignore format: a compact list.
const FALLBACKS = {
  "Noto Sans": "0.4.2", "Noto Sans Arabic": "0.4.3", "Noto Sans Hebrew": "0.4.1", "Noto Sans Devanagari": "0.4.2",
  "Noto Sans Bengali": "0.4.4", "Noto Sans Gurmukhi": "0.4.1", "Noto Sans Gujarati": "0.4.2", "Noto Sans Oriya": "0.4.2",
  "Noto Sans Tamil": "0.4.3", "Noto Sans Telugu": "0.4.2", "Noto Sans Kannada": "0.4.3", "Noto Sans Malayalam": "0.4.2",
  "Noto Sans Sinhala": "0.4.2", "Noto Sans Thai": "0.4.2", "Noto Sans Lao": "0.4.2", "Noto Sans Khmer": "0.4.3",
  "Noto Sans Myanmar": "0.4.2", "Noto Sans Georgian": "0.4.3", "Noto Sans Armenian": "0.4.2", "Noto Sans Ethiopic": "0.4.2",
  "Noto Sans Thaana": "0.4.2", "Noto Sans Syriac": "0.4.2", "Noto Sans Tifinagh": "0.4.1", "Noto Sans Cherokee": "0.4.2",
  "Noto Sans Canadian Aboriginal": "0.4.1", "Noto Serif Tibetan": "0.4.2", "Noto Sans Javanese": "0.4.2", "Noto Sans Yi": "0.4.2",
  "Noto Sans Symbols": "0.4.1", "Noto Sans Symbols 2": "0.4.1", "Noto Sans Math": "0.4.2",
};

const fontsWriter = (pack) => (name, bytes) => {
  mkdirSync(`fonts/packaged/${pack}`, { recursive: true });
  writeFileSync(`fonts/packaged/${pack}/${name}.woff2`, bytes);
};

function charactersOf(file) {
  const font = create(readFileSync(file));
  return font.characterSet.filter((code) => code >= 0x20 && font.hasGlyphForCodePoint(code));
}

/** Sorted code points as the lengths of alternate runs that are outside and inside the set. */
function toRuns(codePoints) {
  const runs = [];
  let end = 0;
  for (const code of codePoints.toSorted((a, b) => a - b)) {
    if (code === end) runs[runs.length - 1]++;
    else runs.push(code - end, 1);
    end = code + 1;
  }
  return runs.join(" ");
}

const licences = [];

// The named families have the characters of Inter, and also ligatures and box drawing.
const inter = new Set(charactersOf("fonts/Inter-Regular.ttf"));
const isCommon = (code) => inter.has(code) || code < 0x530 || (code >= 0x2000 && code < 0x2700) || code >> 4 === 0xfb0;
for (const [family, version] of Object.entries(NAMED)) {
  const { name, fileOf, licence } = googleFamily(family, version);
  licences.push(licence);
  for (const style of ["Regular", "Italic", "Bold", "BoldItalic"])
    fontsWriter("families")(
      `${name}-${style}`,
      toWoff2(subset(fileOf(style), charactersOf(fileOf(style)).filter(isCommon))),
    );
}

/** A letter must come from one font with its marks and joiners, so every font keeps those that it has. */
const staysWithLetters = (code) =>
  [0x20, 0xa0, 0x200c, 0x200d, 0x25cc].includes(code) || (code >= 0x2b0 && code < 0x370);
/** Noto Sans also has Devanagari, and the Arabic mathematical letters need shaping rules that Noto Sans Math lacks. */
const isLeftOut = (family, code) =>
  family === "Noto Sans"
    ? (code >= 0x900 && code < 0x980) || (code >= 0x1cd0 && code < 0x1d00) || (code >= 0xa830 && code < 0xa900)
    : family === "Noto Sans Math" && code >= 0x600 && code < 0x900;

const scripts = [];
const latin = new Set();
for (const [family, version] of Object.entries(FALLBACKS)) {
  const { name, fileOf, licence } = googleFamily(family, version);
  licences.push(licence);
  const codePoints = charactersOf(fileOf("Regular")).filter(
    (code) => !isLeftOut(family, code) && (!latin.has(code) || staysWithLetters(code)),
  );
  if (family === "Noto Sans") for (const code of codePoints) latin.add(code);
  const styles = ["Regular", "Bold"].filter((style) => fileOf(style));
  for (const style of styles) fontsWriter("scripts")(`${name}-${style}`, toWoff2(subset(fileOf(style), codePoints)));
  scripts.push({ family, hasBold: styles.includes("Bold"), characters: toRuns(codePoints) });
}

const cjk = prepareCjk(fontsWriter("cjk"));
const emoji = prepareEmoji(fontsWriter("emoji"));
const coverage = { scripts, cjk: toRuns(cjk.codePoints), emoji: toRuns(emoji) };
writeFileSync("fonts/packaged/coverage.json", `${JSON.stringify(coverage, undefined, 2)}\n`);

// All are under one licence, so its text follows their copyright notices once.
const start = (licence) => licence.indexOf("This Font Software is licensed");
const notices = new Set([...licences, cjk.licence].map((licence) => licence.slice(0, start(licence)).trim()));
writeFileSync(
  "fonts/packaged/Noto-LICENSE.txt",
  `${[...notices].join("\n")}\n\n${cjk.licence.slice(start(cjk.licence))}`,
);
