// SVGs as poppler and MuPDF draw our PDF, against Chromium's drawing of the SVGs themselves.
// Set SVG_PICTURES to a folder to keep the drawings and the measured differences.
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { block, fixed, flow, page, render, renderSvg, renderWithDiagnostics, svg } from "octavo";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { drawings, pdftotext, run, saved, scratch } from "../../support/system.js";
import { judge } from "../../support/verapdf.js";
import { EFFECT_BODIES } from "./effect-samples.mjs";
import { CHART_KINDS, chart, FEATURES, icons } from "./samples.mjs";

/** Renderers soften edges differently, so what is compared is the mean colour of each square of this many pixels. */
const PATCH = 8;
/** The most that any channel of any patch may differ, out of 255. */
const TOLERANCE = 40;
/** Renderers move glyphs and tiles to whole pixels, each in its own way. */
const toleranceFor = ({ source }) => (source.includes("<pattern") ? 75 : hasText(source) ? 55 : TOLERANCE);
const hasText = (source) => /<text|<foreignObject/.test(source);
/** Pixels drawn for each of CSS. */
const ZOOM = 2;
const WIDTH = 1200;

const FLAGS = [
  ...["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"],
  ...["--disable-component-update", "--disable-sync", "--hide-scrollbars", "--disable-lcd-text"],
  ...["--font-render-hinting=none", "--force-color-profile=srgb", `--force-device-scale-factor=${ZOOM}`],
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

const face = (file, descriptors) =>
  `@font-face{font-family:Inter;src:url(${pathToFileURL(resolve(`fonts/Inter-${file}.ttf`))});${descriptors}}`;
const FONTS = `<style>${face("Regular", "")}${face("Bold", "font-weight:700")}${face("Italic", "font-style:italic")}${face("BoldItalic", "font-weight:700;font-style:italic")}
  text,foreignObject *{font-family:Inter!important;text-rendering:geometricPrecision}</style>`;

/** Squares of `side` CSS pixels, in rows. */
function arrange(sources, side) {
  const columns = WIDTH / side;
  const cells = Object.entries(sources).map(([name, source], at) => {
    return { name, source, side, x: (at % columns) * side, y: Math.floor(at / columns) * side };
  });
  return { cells, height: Math.ceil(cells.length / columns) * side };
}

function drawInChromium({ cells, height }) {
  const folder = scratch();
  const tags = cells.map(({ source, side, x, y }, at) => {
    // An SVG in an <img> may load no font, and one in an <embed> keeps its own size.
    writeFileSync(
      join(folder, `${at}.svg`),
      hasText(source) ? source.replace(/<\/svg>\s*$/, `${FONTS}</svg>`) : source,
    );
    const place = `position:absolute;left:${x}px;top:${y}px;width:${side}px;height:${side}px`;
    return `<${hasText(source) ? "embed" : "img"} src="${at}.svg" style="${place}">`;
  });
  const [html, shot] = [join(folder, "page.html"), join(folder, "shot.png")];
  writeFileSync(html, `<!doctype html>${tags.join("")}`);
  const window = [`--window-size=${WIDTH},${height + 200}`, "--virtual-time-budget=5000", `--screenshot=${shot}`];
  run("chromium", [...FLAGS, `--user-data-dir=${join(folder, "profile")}`, ...window, pathToFileURL(html).href]);
  const { width, data } = PNG.sync.read(readFileSync(shot));
  return { width, pixels: data.filter((_, at) => at % 4 < 3).subarray(0, 3 * width * height * ZOOM) };
}

function drawInReaders({ cells, height }) {
  const blocks = cells.map(({ source, side, x, y }) =>
    block(svg(source, { width: side, height: side }), { x, y, width: side }),
  );
  const { pdf, diagnostics } = renderWithDiagnostics(fixed([page({ width: WIDTH, height, blocks })]));
  expect(diagnostics.filter(({ message }) => !message.includes("an animation"))).toEqual([]);
  run("qpdf", ["--check", saved(pdf)]);
  return drawings(pdf, ZOOM);
}

/** That of the patch and channel that differ most. */
function difference(first, second, { x, y, side }) {
  const across = (side * ZOOM) / PATCH;
  const sums = new Int32Array(3 * across * across);
  for (let row = 0; row < side * ZOOM; row++) {
    const start = 3 * ((y * ZOOM + row) * first.width + x * ZOOM);
    for (let at = 0; at < 3 * side * ZOOM; at++) {
      const patch = Math.floor(row / PATCH) * across + Math.floor(at / 3 / PATCH);
      sums[3 * patch + (at % 3)] += first.pixels[start + at] - second.pixels[start + at];
    }
  }
  return Math.round(sums.reduce((most, sum) => Math.max(most, Math.abs(sum)), 0) / (PATCH * PATCH));
}

function compare(name, sheet, chromium) {
  const readers = drawInReaders(sheet);
  const differences = Object.entries(readers).flatMap(([reader, drawn]) =>
    sheet.cells.map((cell) => [`${cell.name} in ${reader}`, difference(chromium, drawn, cell), toleranceFor(cell)]),
  );
  const folder = process.env.SVG_PICTURES;
  if (folder) {
    writeFileSync(join(folder, `${name}.json`), JSON.stringify(differences.toSorted((a, b) => b[1] - a[1])));
    for (const [drawer, { width, pixels }] of Object.entries({ chromium, ...readers })) {
      const header = Buffer.from(`P6 ${width} ${sheet.height * ZOOM} 255\n`);
      writeFileSync(join(folder, `${name}-${drawer}.ppm`), Buffer.concat([header, pixels]));
    }
  }
  return differences.filter(([, most, tolerance]) => most > tolerance);
}

test.each([
  ["charts", () => arrange(Object.fromEntries(CHART_KINDS.map((kind) => [kind, chart(kind)])), 400)],
  ["animated charts", () => arrange(Object.fromEntries(CHART_KINDS.map((kind) => [kind, chart(kind, {})])), 400)],
  ["icons", () => arrange(icons(8), 60)],
])("%s look as in Chromium", (name, make) => {
  const sheet = make();
  expect(compare(name, sheet, drawInChromium(sheet))).toEqual([]);
});

/** A small fault for some samples, each of which the comparison must find. */
const FAULTS = {
  paths: ["0120 20", "0020 20"],
  strokes: ['stroke-linecap="square"', ""],
  gradients: ["reflect", "repeat"],
  opacity: ['<g opacity=".5"', '<g fill-opacity=".5"'],
  masks: ["lime", "white"],
  markers: ["auto-start-reverse", "auto"],
  blending: ["isolation:isolate", ""],
  hiding: [' filter="url(#none)"', ""],
  animations: ["1ms forwards", "1ms"],
  text: ['x="100"', 'x="102"'],
  mermaid: ["vertical-align:middle", ""],
  drawio: ["unsafe flex-end", "center"],
  shadows: ['stdDeviation="4"', 'stdDeviation="1"'],
  "shadows from editors": ['radius="3"', 'radius="0"'],
  "blend modes": ["hard-light", "overlay"],
};

test("each feature looks as in Chromium, and would not with a small fault", () => {
  const sheet = arrange(FEATURES, 200);
  const chromium = drawInChromium(sheet);
  expect(compare("features", sheet, chromium)).toEqual([]);
  const cells = sheet.cells.map((cell) => ({
    ...cell,
    source: cell.source.replace(...(FAULTS[cell.name] ?? ["", ""])),
  }));
  const found = compare("faults", { ...sheet, cells }, chromium).map(([name]) => name);
  expect(found).toEqual(
    ["poppler", "mupdf"].flatMap((reader) => Object.keys(FAULTS).map((name) => `${name} in ${reader}`)),
  );
});

test("labels, shadows and blend modes look the same on an SVG page", () => {
  const sheet = arrange(Object.fromEntries(Object.keys(EFFECT_BODIES).map((name) => [name, FEATURES[name]])), 200);
  const cells = sheet.cells.map((cell) => {
    const blocks = [block(svg(cell.source, { width: 150 }), { x: 0, y: 0, width: 150 })];
    return { ...cell, source: renderSvg(fixed([page({ width: 150, height: 150, blocks })]))[0] };
  });
  const [original, ours] = [drawInChromium(sheet), drawInChromium({ ...sheet, cells })];
  expect(
    sheet.cells.filter((cell) => difference(original, ours, cell) > toleranceFor(cell)).map(({ name }) => name),
  ).toEqual([]);
});

test("labels, shadows and blend modes pass PDF/A and PDF/UA", () => {
  const pictures = Object.keys(EFFECT_BODIES).map((name) => svg(FEATURES[name], { alt: name }));
  const pdf = render(
    flow(pictures)
      .putMetadata({ title: "Effects", lang: "en" })
      .putOptions({ standards: ["PDF/A-3b", "PDF/UA-1"] }),
  );
  expect([judge("3b", { pdf }), judge("ua1", { pdf })]).toEqual([{ pdf: [] }, { pdf: [] }]);
});

test("poppler copies out text with a shadow once", () => {
  expect(pdftotext(render(flow([svg(FEATURES.shadows), svg(FEATURES["shadows from editors"])]))).match(/\w+/g)).toEqual(
    ["Shadow", "Hi"],
  );
});

// MuPDF 1.21 heeds no ActualText, and gives such text twice.
test("poppler copies out text with a separate stroke once", () => {
  expect(pdftotext(render(flow(svg(FEATURES.text)))).match(/Halo|Shade/g)).toEqual(["Shade", "Halo"]);
});
