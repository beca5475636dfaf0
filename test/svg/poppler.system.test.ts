// Our SVGs as Chromium draws them, against our PDFs as poppler does. Set SVG_PICTURES to a folder to keep the drawings.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { block, fixed, flow, heading, link, page, pageBreak, render, renderSvg, svg, text } from "octavo";
import type { Browser, Page } from "playwright-core";
import { PNG } from "pngjs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { writeSvgPages } from "../../src/writers/svg/writer.js";
import { card, EFFECTS } from "../frame/samples.js";
import { FEATURES } from "../picture/svg/samples.mjs";
import { launchChromium } from "../support/browser.js";
import { CORPUS } from "../support/corpus.mjs";
import { groupedPages, writePdf } from "../support/groups.js";
import { readPdf } from "../support/read-pdf.js";
import { run, saved, scratch } from "../support/system.js";

/** Pixels to a point. */
const SCALE = 2;
/** Renderers soften edges and place glyphs differently, so what is compared is the mean colour of each square of this side. */
const PATCH = 8 * SCALE;
/** The most that any channel of any patch may differ, out of 255. */
const TOLERANCE = 32;
/** Each renderer moves the small tiles of a pattern to whole pixels in its own way. */
const FOR_FEATURES = 40;
/** Of a long document, these show enough. */
const MOST_PAGES = 6;

let browser: Browser;
let tab: Page;
beforeAll(async () => {
  browser = await launchChromium();
  tab = await browser.newPage({ deviceScaleFactor: (SCALE * 72) / 96, viewport: { width: 1200, height: 1200 } });
});
afterAll(() => browser.close());

async function inChromium(source) {
  // An image may load no font and no other file.
  await tab.setContent(`<body style="margin:0"><img src="data:image/svg+xml,${encodeURIComponent(source)}">`);
  return PNG.sync.read(await tab.locator("img").screenshot());
}

function inPoppler(pdf) {
  const folder = scratch();
  run("pdftoppm", ["-png", "-r", String(72 * SCALE), "-l", String(MOST_PAGES), saved(pdf), join(folder, "p")]);
  return readdirSync(folder).map((name) => PNG.sync.read(readFileSync(join(folder, name))));
}

function difference(first, second) {
  expect(Math.abs(first.width - second.width) + Math.abs(first.height - second.height)).toBeLessThan(5);
  const across = Math.ceil(first.width / PATCH);
  const sums = new Int32Array(4 * across * Math.ceil(first.height / PATCH));
  for (let y = 0; y < Math.min(first.height, second.height) - 2; y++) {
    for (let at = 0; at < 4 * (Math.min(first.width, second.width) - 2); at++) {
      const patch = Math.floor(y / PATCH) * across + Math.floor(at / 4 / PATCH);
      sums[4 * patch + (at % 4)] += first.data[4 * y * first.width + at] - second.data[4 * y * second.width + at];
    }
  }
  return Math.round(sums.reduce((most, sum) => Math.max(most, Math.abs(sum)), 0) / (PATCH * PATCH));
}

const features = () => {
  const place = (at) => ({ x: 140 * (at % 6), y: 140 * Math.floor(at / 6), width: 140 });
  const blocks = Object.values(FEATURES).map((source, at) =>
    block(svg(source, { width: 140, height: 140 }), place(at)),
  );
  return fixed([page({ width: 840, height: 140 * Math.ceil(blocks.length / 6), blocks })]);
};

test.each(Object.entries({ ...CORPUS, features }))("%s looks as its PDF does", async (name, make) => {
  const pages = renderSvg(make());
  const drawn = inPoppler(render(make()));
  expect(drawn).toHaveLength(Math.min(pages.length, MOST_PAGES));
  const differences = [];
  for (const [index, poppler] of drawn.entries()) {
    const chromium = await inChromium(pages[index]);
    differences.push(difference(chromium, poppler));
    for (const [drawer, png] of process.env.SVG_PICTURES ? Object.entries({ chromium, poppler }) : [])
      writeFileSync(
        join(process.env.SVG_PICTURES, `${name}-${index}-${drawer}-${differences.at(-1)}.png`),
        PNG.sync.write(png),
      );
  }
  expect(Math.max(...differences)).toBeLessThanOrEqual(name === "features" ? FOR_FEATURES : TOLERANCE);
});

const CUT_OFF = {
  card: [{ move: [10, 10] }, { rotate: 30, origin: [150, 120], clip: [100, 50, 90, 90], opacity: 0.7 }],
};

test.each(Object.entries({ ...EFFECTS, "cut off": CUT_OFF }))(
  "a group that is %s looks as its PDF does",
  async (_name, effects) => {
    const pages = groupedPages(card(), effects);
    const [poppler] = inPoppler(writePdf(pages));
    expect(difference(await inChromium(writeSvgPages(pages, "en")[0]), poppler)).toBeLessThanOrEqual(TOLERANCE);
  },
);

test.each(Object.entries(EFFECTS))("a group that is %s has its links where its PDF does", async (_name, effects) => {
  const pages = groupedPages(card(), effects);
  const [{ links, height }] = (await readPdf(writePdf(pages))).pages;
  await tab.setContent(`<body style="margin:0">${writeSvgPages(pages, "en")[0]}`);
  const inPixels = await tab.evaluate(() =>
    [...document.querySelectorAll("a rect")].map((area) => area.getBoundingClientRect().toJSON()),
  );
  const inPoints = inPixels.map(({ left, bottom, right, top }) => [
    0.75 * left,
    height - 0.75 * bottom,
    0.75 * right,
    height - 0.75 * top,
  ]);
  expect(inPoints).toHaveLength(3);
  expect(inPoints).toEqual(links.map(({ rect }) => rect.map((each) => expect.closeTo(each, 1))));
});

test("a missing word, or a line that is three points low, would be found", async () => {
  const doc = (words, spaceBefore) => flow(["First", block(words, { spaceBefore })]);
  const [poppler] = inPoppler(render(doc("Amount due now", 0)));
  const against = async (other) => difference(await inChromium(renderSvg(other)[0]), poppler);
  expect(await against(doc("Amount due now", 0))).toBeLessThanOrEqual(TOLERANCE);
  expect(await against(doc("Amount due", 0))).toBeGreaterThan(TOLERANCE);
  expect(await against(doc("Amount due now", 3))).toBeGreaterThan(TOLERANCE);
});

test("inline, text can be found where it is drawn, stays text, and links lead to other pages", async () => {
  const markup = '</text><script>document.title = "ran"</script>';
  const doc = flow([
    text(link("#end", "Onward")),
    markup,
    pageBreak(),
    pageBreak(),
    heading(1, "The end", { id: "end" }),
  ]);
  await tab.setContent(
    `<style>svg { display: block }</style>${[...renderSvg(doc), ...renderSvg(CORPUS.scripts())].join("")}`,
  );
  expect(await tab.locator("script").count()).toBe(0);
  for (const phrase of [markup, "The end", "עולם, 12 ספרים", "प्रकृति की"])
    expect(await tab.evaluate((sought) => window.find(sought, false, false, true), phrase)).toBe(true);

  const misplaced = await tab.evaluate(() =>
    [...document.querySelectorAll("text")].flatMap((line) => {
      const [unseen, ink] = [line, line.previousElementSibling].map((each) => each.getBoundingClientRect());
      const isOver =
        unseen.left < ink.left + 3 &&
        unseen.right > ink.right - 3 &&
        unseen.top < ink.bottom &&
        unseen.bottom > ink.top;
      return isOver ? [] : line.textContent;
    }),
  );
  expect(misplaced).toEqual([]);

  await tab.getByRole("link", { name: "Onward" }).click();
  const top = await tab.getByText("The end").evaluate((line) => line.getBoundingClientRect().top);
  expect(Math.abs(top)).toBeLessThan(30);
});
