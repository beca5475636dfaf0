// Shadows. chromium.system.test.ts compares their looks with a browser's.
import { flow, render, renderSvg, renderWithDiagnostics, svg } from "octavo";
import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import { blur, makeAlphaPlane, shift, spread } from "../../../src/picture/shadow/blur.js";
import { readPdf } from "../../support/read-pdf.js";
import { wrap } from "./samples.mjs";

const docOf = (body) => flow(svg(wrap(body)));
const text = (attributes = "") => `<text x="20" y="40" ${attributes}>Total</text>`;
const box = (attributes = "") => `<rect x="10" y="20" width="120" height="30" ${attributes}/>`;
const filter = (steps) => `<filter id="f">${steps}</filter>`;
const FILTERED = 'filter="url(#f)"';
const SHADOW = '<feOffset in="SourceAlpha" dy="2"/><feGaussianBlur stdDeviation="3" result="shadow"/>';
const BLUR = filter('<feGaussianBlur stdDeviation="4"/>');

/** The images on the document's SVG page. */
const imagesOf = (body) =>
  Array.from(renderSvg(docOf(body))[0].matchAll(/base64,([^"]+)/g), ([, data]) =>
    PNG.sync.read(Buffer.from(data, "base64")),
  );

describe("a row with one opaque pixel", () => {
  const row = makeAlphaPlane(201, 1);
  row.values[100] = 1;
  const moment = ({ values }, power) => values.reduce((sum, value, at) => sum + value * (at - 100) ** power, 0);

  test.each([0.3, 1, 2.7, 20])(
    "keeps its sum and its middle under a blur of %d, and gets that deviation",
    (deviation) => {
      const blurred = blur(row, deviation, 0);
      expect(moment(blurred, 0)).toBeCloseTo(1, 4);
      expect(moment(blurred, 1)).toBeCloseTo(0, 4);
      expect(Math.sqrt(moment(blurred, 2))).toBeCloseTo(deviation, 3);
    },
  );

  test.each([0.5, 1, 6, 11.25])("spreads by %d on each side", (amount) => {
    expect(moment(spread(row, amount, 0), 0)).toBeCloseTo(1 + 2 * amount, 4);
  });

  test("moves by a fraction of a pixel", () => expect(moment(shift(row, -3.25, 0), 1)).toBeCloseTo(-3.25, 4));
});

test.each([
  ["feDropShadow", filter('<feDropShadow stdDeviation="3"/>') + text(FILTERED), 1],
  ["a CSS drop shadow", text('style="filter:drop-shadow(0 1px 2px rgb(0 0 0 / 30%))"'), 1],
  [
    "a merged shadow",
    filter(`${SHADOW}<feMerge><feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge>`) + text(FILTERED),
    1,
  ],
  ["a shadow as a shape of its own", filter(SHADOW) + box(FILTERED) + box('fill="#fff"') + text(), 1],
  ["a soft patch behind text", BLUR + box(`fill="gold" ${FILTERED}`) + text(), 1],
  ["a faint patch over text", BLUR + text() + box(`opacity=".3" ${FILTERED}`), 1],
  ["a blurred copy behind text", BLUR + text(`dy="1" ${FILTERED}`) + text(), 1],
  [
    "a shadow in a pattern",
    `<pattern id="p" width="1" height="1">${box('style="filter:drop-shadow(0 0 2px)"')}</pattern>${box('fill="url(#p)"')}${text()}`,
    1,
  ],
  ["a sharp shadow, which is vector", text('style="filter:drop-shadow(2px 2px red)"'), 0],
  [
    "a flood behind text, which is vector",
    filter('<feFlood/><feComposite in="SourceGraphic"/>') + text(`fill="#fff" ${FILTERED}`),
    0,
  ],
])("%s is drawn without a warning, and the text is copied out once", async (_, body, images) => {
  const { pdf, diagnostics } = renderWithDiagnostics(docOf(body));
  expect(diagnostics).toEqual([]);
  expect((await readPdf(pdf)).text).toBe("Total");
  expect(imagesOf(body)).toHaveLength(images);
});

test("a shadow has its colour and its opacity, and fades to nothing", () => {
  const [{ data, width, height }] = imagesOf(box('style="filter:drop-shadow(0 0 3px #20406080)"'));
  const middle = 4 * (Math.floor(height / 2) * width + Math.floor(width / 2));
  expect([...data.subarray(middle, middle + 4)]).toEqual([0x20, 0x40, 0x60, 0x80]);
  expect(data[3]).toBe(0);
});

test("a shadow does not give away text that is covered", () => {
  const shadowWith = (secret) =>
    imagesOf(`<g style="filter:drop-shadow(0 0 1px)">${secret}<text y="90">Public</text></g>${box()}`)[0].data;
  expect(shadowWith(text()).equals(shadowWith(""))).toBe(true);
});

test("a shadow that is all there is of some text stays out of the file when the loss is allowed", () => {
  const doc = docOf(filter(SHADOW) + text(FILTERED)).putOptions({ allow: ["svg_unsupported"] });
  expect(Buffer.from(render(doc, { onDiagnostic() {} })).includes("/Image")).toBe(false);
});

test("equal shadows are stored once", () => {
  const shadowed = (y) => box(`transform="translate(20 ${y})" style="filter:drop-shadow(0 1px 2px)"`);
  expect(imagesOf(shadowed(0) + shadowed(64))).toHaveLength(1);
});
