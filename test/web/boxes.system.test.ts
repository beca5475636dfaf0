// Block layout and page breaks against Chromium's print. SEEDS=500 tries more generated pages, and lists those that differ.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { render } from "octavo";
import { htmlDocument } from "octavo/markup";
import { expect, test } from "vitest";
import { openPage } from "../support/browser.js";
import { generateBody, htmlOf } from "../support/generated-pages.mjs";
import { differences, readPrint } from "../support/prints.mjs";
import { scratch } from "../support/system.js";
import { COLUMNS, FLOATS, ITEMS, MARGINS, PAGES, pageOfCase, SIZES } from "./box-cases.mjs";

const FONTS = ["Regular", "Bold"].map((face) =>
  readFileSync(`/usr/share/fonts/truetype/liberation/LiberationSans-${face}.ttf`),
);

/** Chromium's own font files, which kern some digits that our Arimo does not. */
const withFonts = (doc) => FONTS.reduce((all, data) => all.addFont({ family: "Liberation Sans", data }), doc);

/** Returns a function that prints a page with both. */
async function openPrinters() {
  const page = await openPage();
  const path = join(scratch(), "print.pdf");
  const read = (pdf) => {
    writeFileSync(path, pdf);
    return readPrint(path);
  };
  return async (html) => {
    await page.setContent(html);
    const warnings = [];
    const onDiagnostic = ({ level, message }) => level === "warning" && warnings.push(message);
    return {
      chromium: read(await page.pdf({ preferCSSPageSize: true, printBackground: true })),
      ours: read(render(withFonts(htmlDocument(html)), { onDiagnostic })),
      warnings,
    };
  };
}

test("each small page has its words and boxes where Chromium has them, and gives no warning", async () => {
  const print = await openPrinters();
  const faults = {};
  for (const [name, body] of [SIZES, MARGINS, FLOATS, PAGES, ITEMS, COLUMNS].flatMap(Object.entries)) {
    const { chromium, ours, warnings } = await print(pageOfCase(body));
    expect(chromium.words.length + chromium.boxes.length, name).toBeGreaterThan(0);
    const found = [...differences(chromium, ours), ...warnings];
    if (found.length > 0) faults[name] = found.slice(0, 3);
  }
  expect(faults).toEqual({});
});

test("generated pages have every word once, and most have all their words and boxes where Chromium has them", async () => {
  const print = await openPrinters();
  const seeds = Number(process.env.SEEDS ?? 80);
  const counts = { samePrint: 0, samePageCount: 0, words: 0, misplacedWords: 0, pages: 0 };
  for (let seed = 0; seed < seeds; seed++) {
    const { html, wordCount } = htmlOf(generateBody(seed));
    const { chromium, ours } = await print(html);
    const names = ours.words.map(({ name }) => name);
    expect(names.length, `the words of seed ${seed}`).toBe(new Set(names).size);
    expect(wordCount - names.length, `the words that seed ${seed} lacks`).toBe(0);
    const found = differences(chromium, ours);
    if (process.env.SEEDS && found.length > 0) process.stdout.write(`seed ${seed}: ${found[0]}\n`);
    counts.samePrint += Number(found.length === 0);
    counts.samePageCount += Number(chromium.pageCount === ours.pageCount);
    counts.words += wordCount;
    counts.misplacedWords += found.filter((line) => line.startsWith("w")).length;
    counts.pages += ours.pageCount;
  }
  if (process.env.SEEDS) process.stdout.write(`${JSON.stringify(counts)}\n`);
  expect(counts.pages / seeds).toBeGreaterThan(2);
  expect(counts.samePrint / seeds).toBeGreaterThanOrEqual(0.7);
  expect(counts.samePageCount / seeds).toBeGreaterThanOrEqual(0.95);
  expect(1 - counts.misplacedWords / counts.words).toBeGreaterThanOrEqual(0.9);
}, 3_600_000);
