// Boxes as poppler draws their PDF and Chromium their SVG, against what Chromium draws for the same CSS.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  block,
  cell,
  flow,
  footnote,
  heading,
  link,
  list,
  pageCount,
  pageTemplate,
  render,
  renderSvg,
  svg,
  table,
  text,
} from "octavo";
import { expect, onTestFinished, test } from "vitest";
import { openPage } from "../support/browser.js";
import { boxes as decorated } from "../support/corpus-boxes.mjs";
import { run } from "../support/system.js";
import { judge } from "../support/verapdf.js";

const TILE = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 40"><rect width="40" height="40" fill="#fde68a"/><circle cx="16" cy="20" r="12" fill="#0f766e"/></svg>`;
const TILE_URL = `url('data:image/svg+xml,${encodeURIComponent(TILE)}')`;
const line = (width, style, color = "#1e3a8a") => ({ width, style, color });
const CHILD = [block([], { height: 90, background: "#e11d48" }), '<div style="height:90pt;background:#e11d48"></div>'];

/** The options, the same in CSS, and what is inside. A browser places dashes and dots in its own way. */
// biome-ignore format: one line for each case.
const CASES = {
  dashed: [{ border: line(3, "dashed") }, "border:3pt dashed #1e3a8a"],
  "dashed, thin": [{ border: line(0.75, "dashed") }, "border:.75pt dashed #1e3a8a"],
  "dashed, round": [{ border: line(1.5, "dashed"), radius: 12 }, "border:1.5pt dashed #1e3a8a;border-radius:12pt"],
  dotted: [{ border: line(4.5, "dotted") }, "border:4.5pt dotted #1e3a8a"],
  "dotted, round": [{ border: line(3, "dotted"), radius: 40 }, "border:3pt dotted #1e3a8a;border-radius:40pt"],
  "dashed and others": [{ border: { top: line(3, "dashed", "red"), right: line(4.5, "double"), bottom: line(3, "dotted", "green"), left: line(6, "solid") }, radius: 15 }, "border:solid #1e3a8a;border-top:3pt dashed red;border-right:4.5pt double #1e3a8a;border-bottom:3pt dotted green;border-left-width:6pt;border-radius:15pt"],
  double: [{ border: line(6.75, "double"), radius: 15 }, "border:6.75pt double #1e3a8a;border-radius:15pt"],
  tab: [{ border: { top: 3, left: 3, right: 3 }, radius: { topLeft: 15, topRight: 15 } }, "border:3pt solid;border-bottom:0;border-radius:15pt 15pt 0 0"],
  "two colours": [{ border: { top: line(9, "solid", "teal"), left: line(3, "solid", "orange") }, radius: 21 }, "border-top:9pt solid teal;border-left:3pt solid orange;border-radius:21pt"],
  corners: [{ background: "#fde68a", border: 3, radius: { topLeft: 90, bottomRight: 30, bottomLeft: 15 } }, "background:#fde68a;border:3pt solid;border-radius:90pt 0 30pt 15pt"],
  shadow: [{ background: "white", radius: 6, shadow: { y: 3, blur: 9, color: "#0006" } }, "background:white;border-radius:6pt;box-shadow:0 3pt 9pt #0006"],
  "shadow round a clear box": [{ radius: 18, shadow: { blur: 6, spread: 3, color: "#7c3aed" } }, "border-radius:18pt;box-shadow:0 0 6pt 3pt #7c3aed"],
  "two shadows": [{ background: "#fff8", shadow: [{ x: 3, y: 3, color: "teal" }, { x: 9, y: 9, blur: 3, spread: -3, color: "red" }] }, "background:#fff8;box-shadow:3pt 3pt teal,9pt 9pt 3pt -3pt red"],
  linear: [{ radius: 9, background: { gradient: "linear", angle: 120, stops: ["gold", "crimson", "navy"] } }, "border-radius:9pt;background:linear-gradient(120deg,gold,crimson,navy)"],
  "placed stops": [{ background: { gradient: "linear", angle: 90, stops: [{ color: "red", at: 15 }, "lime", { color: "blue", at: "50%" }, { color: "gold", at: 0 }, { color: "black", at: "150%" }] } }, "background:linear-gradient(90deg,red 15pt,lime,blue 50%,gold 0,black 150%)"],
  fading: [{ background: { gradient: "linear", stops: ["red", "transparent", "#00f4", "lime"] } }, "background:linear-gradient(red,transparent,#00f4,lime)"],
  radial: [{ background: { gradient: "radial", stops: ["white", "teal", "black"] } }, "background:radial-gradient(white,teal,black)"],
  circle: [{ background: { gradient: "radial", shape: "circle", center: { x: "20%", y: 9 }, stops: ["gold", "purple"] } }, "background:radial-gradient(circle at 20% 9pt,gold,purple)"],
  cover: [{ radius: 12, background: { picture: svg(TILE) } }, `border-radius:12pt;background:${TILE_URL} center/cover`],
  contain: [{ background: { picture: svg(TILE), fit: "contain", color: "pink" } }, `background:pink ${TILE_URL} center/contain no-repeat`],
  repeat: [{ background: { picture: svg(TILE, { width: 18 }), fit: "repeat" } }, `background:${TILE_URL} 0 0/18pt`],
  clip: [{ clip: true, radius: 21, border: 3, padding: { left: 9 } }, "overflow:hidden;border-radius:21pt;border:3pt solid;padding-left:9pt", CHILD],
  opacity: [{ opacity: 0.5, clip: true, background: "navy", padding: 9, shadow: { x: 6, y: 6, color: "black" } }, "opacity:.5;overflow:hidden;background:navy;padding:9pt;box-shadow:6pt 6pt black", CHILD],
  "upside down": [{ rotate: 180, border: { top: 9 }, background: "gold" }, "rotate:180deg;border-top:9pt solid;background:gold"],
};

/** In points. Each case has a cell of its own, one under the other in each of four columns. */
const [CELL_WIDTH, CELL_HEIGHT, MARGIN] = [132, 96, 18];
const entries = Object.entries(CASES);
const [WIDTH, HEIGHT] = [4 * CELL_WIDTH, Math.ceil(entries.length / 4) * CELL_HEIGHT];
const placeOf = (index) => ({ x: (index % 4) * CELL_WIDTH + MARGIN, y: Math.floor(index / 4) * CELL_HEIGHT + MARGIN });
/** Two device pixels for each CSS pixel. */
const SCALE = 8 / 3;

test("boxes look as they do in a browser", async () => {
  const folder = process.env.KEEP_PICTURES ?? mkdtempSync(join(tmpdir(), "octavo-"));
  if (!process.env.KEEP_PICTURES) onTestFinished(() => rmSync(folder, { recursive: true }));
  const boxes = entries.map(([, [options, , child]], index) =>
    block(child?.[0] ?? [], { ...placeOf(index), width: 96, height: 60, ...options }),
  );
  const doc = flow(boxes, { pageTemplate: pageTemplate({ width: WIDTH, height: HEIGHT, margin: 0 }) });
  writeFileSync(join(folder, "boxes.pdf"), render(doc));
  run("pdftoppm", ["-r", "192", "-png", "-singlefile", join(folder, "boxes.pdf"), join(folder, "pdf")]);

  const tab = await openPage({ viewport: { width: (WIDTH * 4) / 3, height: (HEIGHT * 4) / 3 }, deviceScaleFactor: 2 });
  const divs = entries.map(([, [, css, child]], index) => {
    const { x, y } = placeOf(index);
    const place = `position:absolute;box-sizing:border-box;left:${x}pt;top:${y}pt;width:96pt;height:60pt`;
    return `<div style="${place};${css}">${child?.[1] ?? ""}</div>`;
  });
  for (const [name, html] of Object.entries({ css: divs.join(""), svg: renderSvg(doc)[0] })) {
    await tab.setContent(`<body style="margin:0">${html}`, { waitUntil: "load" });
    await tab.screenshot({ path: join(folder, `${name}.png`) });
  }

  const pixelsOf = (name) => {
    run("convert", [join(folder, `${name}.png`), "-depth", "8", `rgb:${join(folder, "pixels")}`]);
    return readFileSync(join(folder, "pixels"));
  };
  const expected = pixelsOf("css");
  for (const writer of ["pdf", "svg"]) {
    const actual = pixelsOf(writer);
    for (const [index, [name]] of entries.entries()) {
      const [left, top] = [(placeOf(index).x - MARGIN) * SCALE, (placeOf(index).y - MARGIN) * SCALE];
      let [difference, inkExpected, inkActual, count] = [0, 0, 0, 0];
      for (let y = top; y < top + CELL_HEIGHT * SCALE; y++) {
        const start = 3 * (y * WIDTH * SCALE + left);
        for (let at = start; at < start + 3 * CELL_WIDTH * SCALE; at++, count++) {
          difference += Math.abs(actual[at] - expected[at]);
          inkExpected += 255 - expected[at];
          inkActual += 255 - actual[at];
        }
      }
      // A mean difference of 1.5 in 255 leaves room for anti-aliasing. Dashes are compared by their amount of ink.
      if (/^d(ash|ott)ed/.test(name))
        expect.soft(Math.abs(inkActual / inkExpected - 1), `${name}, ${writer}`).toBeLessThan(0.15);
      // poppler leaves pale seams between the tiles of any pattern.
      else expect.soft(difference / count, `${name}, ${writer}`).toBeLessThan(name + writer === "repeatpdf" ? 6 : 1.5);
    }
  }
}, 120_000);

test("decorated, clipped, hidden and deeply nested boxes conform to PDF/A and PDF/UA", () => {
  const standards = ["PDF/A-2b", "PDF/UA-1"];
  const fileOf = (...content) =>
    render(flow([heading(1, "Title"), content], { metadata: { title: "Boxes", lang: "en" }, options: { standards } }));
  const words = text([link("https://example.com/", "Page "), pageCount(), footnote("A note")]);
  const rows = [["a", "b"], [cell("c", { rowSpan: 2 }), "d"], ["e"], ["f", words]];
  const content = [table(rows, { header: ["One", "Two"] }), list(["g", "h"]), heading(2, "Hidden")];
  const nested = (options) => Array.from({ length: 40 }).reduce((inner) => block(inner, options), words);
  const files = {
    decorated: render(decorated(standards)),
    clipped: fileOf([30, 55, 130, 150].map((height) => block(content, { height, clip: true }))),
    hidden: fileOf(block(content, { opacity: 0 })),
    rotated: fileOf(block(content, { rotate: 90 })),
    nestedClips: fileOf(nested({ clip: true, radius: 2, border: { style: "dotted" } })),
    nestedTurns: fileOf(nested({ rotate: 180 })),
  };
  const flawless = Object.fromEntries(Object.keys(files).map((name) => [name, []]));
  expect(judge("2b", files)).toEqual(flawless);
  expect(judge("ua1", files)).toEqual(flawless);
}, 120_000);
