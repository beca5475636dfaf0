// How much the word spaces of justified text vary, in Octavo and in Typst: `node bench/word-spaces.mjs`.
// Both set the same paragraphs in the same font and width. Poppler's pdftotext then gives the box of each word, and a
// space is the gap between two boxes. Last lines count too, since both may shrink them.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { flow, pageTemplate, render, text } from "octavo";
import { paragraphsOf } from "../test/support/udhr.mjs";
import { REGULAR, SIZE } from "./page.mjs";

const { NodeCompiler } = createRequire(new URL("peers/", import.meta.url))("@myriaddreamin/typst-ts-node-compiler");

const TEXTS = { en: "eng", de: "deu_1996", es: "spa", fr: "fra", nl: "nld" };
const WIDTHS = [180, 300, 450];
const MARGIN = 20;
const HEIGHT = 800;
const font = readFileSync(REGULAR);
const compiler = NodeCompiler.create({ fontArgs: [{ fontBlobs: [font] }] });

// Each paragraph has a page of its own, so that no page break falls inside one.
function octavo({ paragraphs, lang, width, hyphenate }, lineBreaking) {
  const style = { font: "Noto Sans", size: SIZE.prose, align: "justify", lang, hyphenate, lineBreaking };
  const doc = flow(
    paragraphs.map((paragraph) => text(paragraph, { ...style, breakBefore: true })),
    { pageTemplate: pageTemplate({ width: width + 2 * MARGIN, height: HEIGHT, margin: MARGIN }) },
  );
  return render(doc.addFont({ family: "Noto Sans", data: font }));
}

function typst({ paragraphs, lang, width, hyphenate }) {
  const mainFileContent = `
#set page(width: ${width + 2 * MARGIN}pt, height: ${HEIGHT}pt, margin: ${MARGIN}pt)
#set text(font: "Noto Sans", size: ${SIZE.prose}pt, lang: "${lang}", hyphenate: ${hyphenate})
#set par(justify: true)
#for paragraph in json(bytes(sys.inputs.data)) { pagebreak(weak: true); par(paragraph) }`;
  return compiler.pdf({ mainFileContent, inputs: { data: JSON.stringify(paragraphs) } });
}

/** The lines of each page, as lists of words. */
function readLines(pdf) {
  const boxes = execFileSync("pdftotext", ["-bbox", "-", "-"], { input: pdf, encoding: "utf8", maxBuffer: 2 ** 26 });
  return boxes
    .split("<page ")
    .slice(1)
    .map((page) => {
      const byTop = new Map();
      for (const [, left, top, right, word] of page.matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)".*?>(.*?)</g))
        byTop.set(Number(top), [...(byTop.get(Number(top)) ?? []), { left: Number(left), right: Number(right), word }]);
      return [...byTop].sort(([a], [b]) => a - b).map(([, words]) => words.sort((a, b) => a.left - b.left));
    });
}

function describe(pdf) {
  const lines = readLines(pdf).flat();
  const spaces = lines.flatMap((words) => words.slice(1).map(({ left }, index) => left - words[index].right));
  const mean = spaces.reduce((sum, space) => sum + space, 0) / spaces.length;
  const deviation = Math.sqrt(spaces.reduce((sum, space) => sum + (space - mean) ** 2, 0) / spaces.length);
  const hyphens = lines.filter((words) => /[-\u00ad]$/.test(words.at(-1).word)).length;
  return { deviation, widest: Math.max(...spaces), lines: lines.length, hyphens };
}

const format = ({ deviation, widest, lines, hyphens }) =>
  `${deviation.toFixed(3)} (${widest.toFixed(1)}, ${lines}, ${hyphens})`;

console.log("The standard deviation of the spaces in pt (the widest space, lines, lines that end in a hyphen)\n");
console.log("| text | width | hyphenation | Octavo | Typst | Octavo, greedy |\n|---|---|---|---|---|---|");
for (const [lang, translation] of Object.entries(TEXTS))
  for (const width of WIDTHS)
    for (const hyphenate of [false, true]) {
      const input = { paragraphs: paragraphsOf(translation), lang, width, hyphenate };
      const results = [octavo(input), typst(input), octavo(input, "greedy")].map(describe);
      console.log(`| ${[lang, width, hyphenate ? "on" : "off", ...results.map(format)].join(" | ")} |`);
    }
