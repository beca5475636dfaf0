// Prints pages with `@page` rules and Puppeteer's templates, with Chromium and with Octavo, and compares them.
import { execFileSync } from "node:child_process";
import { render } from "octavo";
import { htmlDocument } from "octavo/markup";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchChromium } from "../support/browser.js";

/** In points. Chromium's A4 is a point taller than the standard's, and it draws text at whole pixels. */
const TOLERANCE = 1.5;

const SMALL = "@page { size: 300px 300px; margin: 40px }";
const THREE_PAGES = '<p style="break-after: page">one<p style="break-after: page">two<p>three';
const VIEWPORT = `<p class="width"></p><p style="margin-left: 50vw">across</p><p style="margin-top: 50vh">down</p>
  <style>${[500, 600, 700, 790, 800].map((at) => `@media (min-width: ${at}px) { .width::after { content: "over${at}" } }`).join("")}</style>`;
const INCH = { top: "1in", right: "1in", bottom: "1in", left: "1in" };
const BOXES = ["top", "bottom"]
  .flatMap((edge) => ["left-corner", "left", "center", "right", "right-corner"].map((place) => `${edge}-${place}`))
  .concat(["left", "right"].flatMap((edge) => ["top", "middle", "bottom"].map((place) => `${edge}-${place}`)));

const CASES: [name: string, css: string, body: string, options?: Record<string, unknown>][] = [
  ["the viewport with no margins", "", VIEWPORT],
  ["the viewport with the caller's margins", "", VIEWPORT, { margin: INCH }],
  ["the viewport with a size and margins in CSS", "@page { size: A5 landscape; margin: 1in }", VIEWPORT],
  ["the viewport with padding and a first page", "@page { padding: 9px } @page :first { margin: 2in }", VIEWPORT],
  ["margins in percent", "@page { size: 400px 800px; margin: 10%; padding: 5% }", "a"],
  ["automatic margins", "@page { size: 400px 800px; width: 200px; height: 200px; margin: auto }", "a"],
  ["left and right pages", `${SMALL} @page :left { margin: 70px 10px 10px 70px }`, THREE_PAGES],
  [
    "named pages",
    `${SMALL} @page wide { size: 400px 200px; margin: 20px }`,
    '<div style="padding: 10px">a<div style="page: wide; margin-top: 20px">b</div>c</div>',
  ],
  [
    "all margin boxes",
    `${SMALL} @page { ${BOXES.map((name, at) => `@${name} { content: "${`w${at} `.repeat(1 + (at % 2))}"; padding: 1px }`).join(" ")} }`,
    "a",
  ],
  [
    "margin boxes with sizes",
    `${SMALL} @page { @top-left { content: "a"; width: 25%; height: 20px; text-align: right }
      @top-right { content: "long text that has to wrap onto a second line here"; margin: 2px }
      @bottom-center { content: "m"; width: 50px; height: 20px; margin: auto; text-align: left } }`,
    "b",
  ],
  [
    "page counters",
    `${SMALL} @page { @bottom-right { content: counter(page, upper-roman) " of " counter(pages) } } @page :first { counter-set: page 5 }`,
    THREE_PAGES,
  ],
  [
    "templates",
    "",
    THREE_PAGES,
    {
      margin: INCH,
      headerTemplate: '<style>div { font: 12px "Liberation Sans" }</style><div class="title center"></div>',
      footerTemplate: `<div style="width: 100%; margin: 0 1cm; display: flex; justify-content: space-between">
        <b>Left</b><span>Page <span class="pageNumber"></span> of <span class="totalPages"></span></span></div>`,
    },
  ],
];

const htmlOf = (css, body) =>
  `<!doctype html><title>Title</title><style>html { font: 12px "Liberation Sans" } body, p { margin: 0 } ${css}</style>${body}`;

/** Every word with its page, its left edge and its vertical middle, sorted by those. */
function wordsOf(pdf) {
  const pages = execFileSync("pdftotext", ["-bbox", "-", "-"], { input: pdf, encoding: "utf8" })
    .split("<page ")
    .slice(1);
  const word = /xMin="(.*?)" yMin="(.*?)" xMax=".*?" yMax="(.*?)">(.*?)</g;
  return pages.flatMap((xml, page) =>
    Array.from(xml.matchAll(word), ([, x, top, bottom, text]) => ({ page, text, x: +x, y: (+top + +bottom) / 2 })),
  );
}

let browser: Awaited<ReturnType<typeof launchChromium>>;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

async function printBoth(html, { margin, ...templates }: Record<string, unknown> = {}) {
  const page = await browser.newPage();
  await page.setContent(html);
  const shown = { printBackground: true, preferCSSPageSize: true, displayHeaderFooter: "footerTemplate" in templates };
  const theirs = await page.pdf({ format: "A4", margin, ...shown, ...templates });
  await page.close();
  return [theirs, render(htmlDocument(html, { page: { margin: margin ?? 0 }, ...templates }))];
}

test.each(CASES.map(([name, css, body, options]) => ({ name, html: htmlOf(css, body), options })))(
  "every word stands where Chromium puts it: $name",
  async ({ html, options }) => {
    const [theirs, ours] = (await printBoth(html, options)).map(wordsOf);
    const isTwin = (a, b) => a.page === b.page && a.text === b.text && Math.hypot(a.x - b.x, a.y - b.y) < TOLERANCE;
    expect(theirs.length).toBeGreaterThan(0);
    expect(theirs.filter((word) => !ours.some((each) => isTwin(word, each)))).toEqual([]);
    expect(ours.length).toBe(theirs.length);
  },
);

test.each([
  ["the body's colour, once", "body { background: #0000ff80; height: 90px }"],
  ["the root's colour, with the body's on it", "html { background: lime } body { background: red; height: 90px }"],
  [
    "the page's own box",
    "@page { background: yellow; border: 12px solid red; padding: 9px } body { background: blue }",
  ],
  ["a gradient over two pages", "html { background: linear-gradient(blue, white); height: 440px }"],
])("the backdrop has Chromium's colours: %s", async (_, css) => {
  const pixelsOf = (pdf) =>
    execFileSync("pdftoppm", ["-scale-to-x", "150", "-scale-to-y", "150", "-aaVector", "no", "-"], { input: pdf });
  const [theirs, ours] = (await printBoth(htmlOf(SMALL + css, ""))).map(pixelsOf);
  expect(ours.length).toBe(theirs.length);
  const different = ours.filter((value, at) => Math.abs(value - theirs[at]) > 16).length;
  expect(different / ours.length).toBeLessThan(0.02);
});

test.each([
  ["dotted", 30, 90],
  ["solid", 1, 1],
])("leader(%s) is drawn as %i to %i marks", (pattern, least, most) => {
  const pdf = render(htmlDocument(htmlOf(`${SMALL} p::after { content: leader(${pattern}) }`, "<p>")));
  const picture = execFileSync("pdftoppm", ["-gray", "-scale-to-x", "900", "-scale-to-y", "900", "-"], { input: pdf });
  const pixels = picture.subarray(-900 * 900);
  const marksIn = (row) => row.filter((value, x) => value < 128 && row[x - 1] >= 128).length;
  const marks = Math.max(...Array.from({ length: 900 }, (_, y) => marksIn(pixels.subarray(900 * y, 900 * (y + 1)))));
  expect(marks).toBeGreaterThanOrEqual(least);
  expect(marks).toBeLessThanOrEqual(most);
});
