import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import { flow, image, inline, pageBreak, pageCount, render, renderSvg, svg, text } from "octavo";
import { markdownDocument } from "octavo/markup";
import { BrandedInvoice } from "octavo/recipes";
import { Resume } from "octavo/resume";
import { memoryStore, Templates } from "octavo/templates";
import { describe, expect, test } from "vitest";
import { invoice } from "../../docs/examples/samples.mjs";
import { makePlane, unfilter } from "../../src/picture/raster/png-pixels.js";
import { failure } from "../support/pages.js";
import { readPdf } from "../support/read-pdf.js";
import { exif, jpeg, segment, tiff } from "./jpeg-files.js";
import { chunk, noise, png } from "./png-files.js";

const read = (name) => readFileSync(`test/support/files/${name}`);
/** 240 by 160 pixels. */
const PHOTO = read("progressive.jpg");

/** The images of a PDF, without their masks. */
function imagesIn(pdf) {
  const file = Buffer.from(pdf);
  const found = [...file.toString("latin1").matchAll(/\/Subtype \/Image\n(.*?)\nstream\n/gs)];
  const masks = new Set(found.flatMap(([, entries], index) => (entries.includes("/SMask") ? index - 1 : [])));
  return found
    .filter((_, index) => !masks.has(index))
    .map(({ 0: whole, 1: entries, index }) => {
      const entry = (name) => Number(new RegExp(`/${name} (\\d+)`).exec(entries)?.[1]);
      const data = file.subarray(index + whole.length, index + whole.length + entry("Length"));
      const format = {
        columns: entry("Width"),
        rows: entry("Height"),
        channels: entry("Colors"),
        depth: entry("BitsPerComponent"),
      };
      return { ...format, data, samples: () => [...unfilter(makePlane(format, inflateSync(data))).bytes] };
    });
}

const sizesIn = (pdf) => imagesIn(pdf).map(({ columns, rows }) => `${columns}x${rows}`);
const sizes = (content, options = {}) =>
  sizesIn(render(flow(content, { metadata: { title: "t", lang: "en" } }).putOptions(options)));
/** The photograph, drawn with this many pixels to the inch. */
const at = (dpi, options = {}) => image(PHOTO, { width: (72 * 240) / dpi, alt: "Clouds", ...options });

describe("resampling", () => {
  test.each([
    ["under twice the limit", at(599), {}, "240x160"],
    ["at twice the limit", at(600), {}, "120x80"],
    ["far over it", at(2400), {}, "30x20"],
    ["a document's limit", at(300), { maxDpi: 150 }, "120x80"],
    ["an image's own limit", at(1200, { maxDpi: 600 }), { maxDpi: 72 }, "120x80"],
    ["an image's false", at(1200, { maxDpi: false }), {}, "240x160"],
    ["a document's Infinity", at(1200), { maxDpi: Number.POSITIVE_INFINITY }, "240x160"],
    ["PDF/A", at(1200), { standards: "PDF/A-2b" }, "240x160"],
    ["PDF/A with a stated limit", at(1200), { standards: "PDF/A-2b", maxDpi: 300 }, "60x40"],
    ["PDF/UA", at(1200), { standards: "PDF/UA-1" }, "60x40"],
    ["a stretched image", at(1200, { height: 72, fit: "fill" }), {}, "60x160"],
    ["in a line", text(["a", inline(at(1200))]), {}, "60x40"],
    ["in a line with the page count", text([pageCount(), at(1200)]), { standards: "PDF/UA-1" }, "60x40"],
  ])("%s", (_, content, options, size) => expect(sizes(content, options)).toEqual([size]));

  test("a copy with enough pixels is used again, and new copies grow quickly", () => {
    expect(sizes([at(600), pageBreak(), at(1200), at(2400)])).toEqual(["120x80"]);
    expect(sizes([at(1200), pageBreak(), at(300), at(600)])).toEqual(["60x40", "240x160"]);
    expect(sizes([2400, 2300, 2200, 2000, 1700, 1500].map((dpi) => at(dpi)))).toEqual(["30x20", "45x30", "68x45"]);
  });

  test("line art keeps its pixels, and noise does not", () => {
    const size = { width: 200, height: 100 };
    const stripes = Array.from({ length: 100 }, (_, y) => [
      0,
      ...[...noise(25, y + 1)].flatMap((tone) => Array(8).fill(tone)),
    ]);
    const files = [
      png({ ...size, type: 0, depth: 1 }),
      png({ ...size, type: 3, before: [chunk("PLTE", noise(768))] }),
      png({ ...size, type: 0, rows: stripes.flat() }),
      png({ ...size, type: 6, depth: 16 }),
    ];
    expect(sizes(files.map((file) => image(file, { width: 12 })))).toEqual(["200x100", "200x100", "200x100", "50x25"]);
  });

  test("the colour of transparent pixels does not bleed into their neighbours", () => {
    const row = (y) => [
      0,
      ...[...noise(200, y + 1)].flatMap((alpha) => (alpha < 128 ? [255, 0, 0, 0] : [0, 0, 255, alpha])),
    ];
    const file = png({ width: 200, height: 100, type: 6, rows: Array.from({ length: 100 }, (_, y) => row(y)).flat() });
    const [resampled] = imagesIn(render(flow(image(file, { width: 12 }))));
    expect(resampled.samples().slice(0, 151)).toEqual([0, ...Array(50).fill([0, 0, 255]).flat()]);
  });

  test("images in an SVG, and in its patterns", () => {
    const element = `<image href="data:;base64,${PHOTO.toString("base64")}" width="30" height="20"/>`;
    const pattern = `<pattern id="p" width="1" height="1">${element}</pattern><rect width="30" height="20" fill="url(#p)"/>`;
    const drawing = (content, width) => svg(`<svg viewBox="0 0 30 20">${content}</svg>`, { width });
    expect(sizes([drawing(element, 14.4), drawing(element, 100)])).toEqual(["60x40", "240x160"]);
    expect(sizes(drawing(pattern, 14.4))).toEqual(["60x40"]);
  });

  test.each([0, -1, Number.NaN, "300", true])("maxDpi: %s is refused", (maxDpi) => {
    expect(failure(() => image(PHOTO, { maxDpi }))).toMatchObject({ code: "invalid_input", path: "maxDpi" });
    expect(failure(() => flow("x").putOptions({ maxDpi })).path).toMatch(/maxDpi$/);
    expect(failure(() => BrandedInvoice.document(invoice, { maxDpi })).path).toBe("options.maxDpi");
  });
});

describe("what is cropped away is not in the file", () => {
  const numbers = (...before) => png({ width: 4, height: 2, type: 0, rows: [0, 1, 2, 3, 4, 0, 5, 6, 7, 8], before });
  const SQUARE = { width: 50, height: 50, fit: "cover", alt: "A crop" };
  const samplesOf = (content, options = {}) =>
    imagesIn(render(flow(content, { metadata: { title: "t", lang: "en" } }).putOptions(options))).map((each) =>
      each.samples(),
    );

  test.each([{}, { maxDpi: false }, { standards: ["PDF/A-2b", "PDF/UA-1"] }])("with %j", (options) => {
    expect(samplesOf(image(numbers(), SQUARE), options)).toEqual([[0, 2, 3, 0, 6, 7]]);
    expect(samplesOf(text(["a", image(numbers(chunk("eXIf", tiff(6))), SQUARE)]), options)).toEqual([
      [0, 2, 3, 0, 6, 7],
    ]);
    expect(
      sizes([image(PHOTO, SQUARE), image(read("large.webp"), { ...SQUARE, width: 200, height: 200 })], options),
    ).toEqual(["168x160", "440x440"]);
  });

  test("crops that grow from page to page cost two copies, which have only what shows", () => {
    const heights = [20, 40, 100, 60, 128, 80];
    const crops = heights.map((height) => [image(PHOTO, { width: 240, height, fit: "cover" }), pageBreak()]);
    expect(sizes(crops)).toEqual(["240x26", "240x128"]);
    expect(sizes([crops, image(PHOTO)])).toEqual(["240x26", "240x160"]);
    const narrow = [16, 48, 80].map((width) => image(PHOTO, { width, height: 160, fit: "cover" }));
    expect(sizes([crops, narrow])).toEqual(["240x26", "240x128", "80x160"]);
  });

  test("of samples that share a byte", () => {
    const file = png({ width: 8, height: 2, type: 0, depth: 1, rows: [0, 0b11101111, 0, 0b11110111] });
    expect(samplesOf(image(file, SQUARE))).toEqual([[0, 0b01000000, 0, 0b10000000]]);
  });

  test("but a pixel stays if any of it shows", () => {
    expect(samplesOf(image(numbers(), { width: 402, height: 400, fit: "cover" }))).toEqual([
      [0, 1, 2, 3, 4, 0, 5, 6, 7, 8],
    ]);
  });

  test("in SVG pages", () => {
    const [, base64] = /base64,([^"]*)/.exec(renderSvg(flow(image(numbers(), SQUARE)))[0]);
    expect(samplesOf(image(Buffer.from(base64, "base64")))).toEqual([[0, 2, 3, 0, 6, 7]]);
  });

  test("of an image in an SVG", () => {
    const drawing = (attributes, options) =>
      svg(
        `<svg viewBox="0 0 4 2"><image href="data:;base64,${numbers().toString("base64")}" ${attributes}/></svg>`,
        options,
      );
    expect(samplesOf(drawing('width="2" height="2" preserveAspectRatio="xMaxYMid slice"', {}))).toEqual([
      [0, 3, 4, 0, 7, 8],
    ]);
    expect(samplesOf(drawing('x="-3"', {}))).toEqual([[0, 4, 0, 8]]);
    expect(samplesOf(drawing("", SQUARE))).toEqual([[0, 2, 3, 0, 6, 7]]);
  });

  test("of an SVG's text", async () => {
    const source = '<svg viewBox="0 0 300 100"><text y="50">secret</text><text x="120" y="50">shown</text></svg>';
    const { pages } = await readPdf(render(flow(svg(source, SQUARE))));
    expect(pages[0].text).toBe("shown");
  });

  test("nor is a thumbnail", () => {
    const jfif = segment(0xe0, "JFIF\0", [1, 1, 0, 0, 1, 0, 1, 1, 2], "SECRET");
    const doc = flow(image(jpeg({ before: [jfif, segment(0xe0, "JFXX\0\x10SECRET"), exif(tiff(1), "SECRET")] })));
    expect(Buffer.from(render(doc)).includes("SECRET")).toBe(false);
    expect(atob(/base64,([^"]*)/.exec(renderSvg(doc)[0])[1])).not.toContain("SECRET");
  });
});

describe.each([
  ["faded.webp", "image/webp", "96x54"],
  ["faded.gif", "image/gif", "96x54"],
  ["large.webp", "image/webp", "660x440"],
])("%s prints", (name, mediaType, size) => {
  const file = read(name);
  const maxDpi = false;

  test("in Markdown, as a logo and as a résumé's photo", () => {
    expect(sizesIn(render(markdownDocument("![a](a)", { files: { a: file } })))).toEqual([size]);
    expect(sizesIn(render(BrandedInvoice.document(invoice, { brand: { logo: file }, maxDpi })))).toEqual([size]);
    const resume = [{ cv: { name: "Ada Example", photo: "a" } }, { files: { a: file }, maxDpi }];
    expect(sizesIn(render(Resume.document(...resume)))).toEqual([size]);
    expect(Resume.html(...resume)).toContain(`data:${mediaType};base64,`);
  });

  test("in a stored template", async () => {
    const templates = await Templates.open({ store: memoryStore() });
    await templates.create("t", '<img src="a" width="10">', {
      files: { a: file },
      maxDpi: Number.POSITIVE_INFINITY,
    });
    expect(sizesIn(await templates.render("t", {}))).toEqual([size]);
  });
});
