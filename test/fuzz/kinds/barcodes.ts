import { flow } from "octavo";
import { barcode } from "octavo/barcodes";
import { BARCODE_SAMPLES } from "../../support/corpus-barcodes.mjs";
import { damageData, damageText } from "../damage.js";
import { checkSvgPages, rendered } from "../judge.js";

const WORDS = [
  "^",
  "^FNC1",
  "^ECI",
  "(",
  ")",
  "(00)",
  "(3103)",
  "(8110)",
  "(422)",
  "(7003)",
  "000",
  " 12",
  "\x1d",
  "é",
];
const OPTIONS = [
  { width: 200, height: 60 },
  { moduleSize: "0.4mm", quietZone: 3 },
  { showText: false, color: "navy" },
  { text: { size: 8, font: "monospace" } },
  { checkDigit: true },
  { columns: 4 },
];

export function make(random) {
  const [type, sample] = random.pick(Object.entries(BARCODE_SAMPLES));
  const text = random.oneIn(3) ? sample : damageText(random, sample, WORDS);
  const more = random.oneIn(2) ? {} : random.pick(OPTIONS);
  const options = random.oneIn(4) ? damageData(random, { type, ...more }, WORDS) : { type, ...more };
  return { format: "json", data: JSON.stringify([text, options]), text, options, alsoSvg: random.oneIn(8) };
}

export function use({ text, options, alsoSvg }) {
  const doc = flow(barcode(text, options));
  rendered(doc);
  if (alsoSvg) checkSvgPages(doc);
}
