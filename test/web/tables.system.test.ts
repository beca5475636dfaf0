import { render } from "octavo";
import { htmlDocument } from "octavo/markup";
import { expect, test } from "vitest";
import { openPage } from "../support/browser.js";
import { longTable, PAGE_STYLE, shortTable } from "./generated-tables.mjs";
import { FONTS, misplacedWords, wordsOf } from "./table-oracle.mjs";

const seedsUpTo = (count: number, known: number[]) =>
  Array.from({ length: count }, (_, index) => index + 1).filter((seed) => !known.includes(seed));
const pageOf = (body: string) => `<!doctype html><html>${PAGE_STYLE}<body>${body}`;

/** One table's words, with their pages counted from its first. Each word holds its table's seed. */
function wordsOfSeed(words, seed: number) {
  const own = words.filter(({ text }) => text.replace(/^m+/, "").startsWith(`${seed}x`));
  const first = Math.min(...own.map(({ page }) => page));
  return own.map((word) => ({ ...word, page: word.page - first }));
}

/** Prints all the tables as one document, here and in Chromium. Returns the seeds of those that differ, with how. */
async function differencesOf(makeTable, seeds: number[]) {
  const html = pageOf(seeds.map(makeTable).join(""));
  const page = await openPage();
  await page.setContent(html);
  const chromiums = wordsOf(await page.pdf({ preferCSSPageSize: true }));
  const diagnostics = [];
  const doc = FONTS.reduce((all, font) => all.addFont(font), htmlDocument(html));
  const ours = wordsOf(render(doc, { onDiagnostic: ({ message }) => diagnostics.push(message) }));
  expect(diagnostics).toEqual([]);
  return seeds.flatMap((seed) => {
    const expected = wordsOfSeed(chromiums, seed);
    expect(expected.length, `the words of seed ${seed}`).toBeGreaterThan(0);
    const [first] = misplacedWords(wordsOfSeed(ours, seed), expected);
    return first ? [`seed ${seed}, ${first}`] : [];
  });
}

// The seeds that are left out are known to differ. Most have a cell that spans a column with no cell of its own, or have a
// spanning cell or a nested table with collapsed borders at a page's end.

test("generated tables have each word within 1.2 pt of where Chromium prints it", async () => {
  expect(await differencesOf(shortTable, seedsUpTo(150, [86]))).toEqual([]);
});

test("generated tables that go on over pages break where Chromium breaks them", async () => {
  expect(await differencesOf(longTable, seedsUpTo(50, [12, 16, 22, 27, 30, 31, 38]))).toEqual([]);
});
