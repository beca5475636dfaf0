// Every public function, with junk in each argument and option. What it accepts is rendered too.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import * as octavo from "octavo";
import { expect, test } from "vitest";
import { shipped } from "../support/fonts.js";
import { SEED } from "../support/generated.js";

const {
  Document,
  OctavoError,
  block,
  cell,
  fixed,
  flow,
  page,
  pageTemplate,
  rect,
  region,
  render,
  section,
  table,
  tableRow,
  text,
} = octavo;
const EXPORTS = { ...octavo };
const RUNS = Number(process.env.RUNS ?? 20);

const doc = flow("a");
const box = rect({ width: 9, height: 9 });
const size = { width: 9, height: 9 };

/** Sound arguments for each function. */
const CALLS = {
  ...Object.fromEntries(
    "block blockquote cell columns figure flex flow footnote grid measure highlight span strike text underline watermark"
      .split(" ")
      .map((name) => [name, ["a", {}]]),
  ),
  ...Object.fromEntries(
    "cleanText code emph numberOf pageOf smallCaps strong sub sup".split(" ").map((name) => [name, ["a"]]),
  ),
  ...Object.fromEntries("columnBreak pageBreak pageCount pageNumber".split(" ").map((name) => [name, [undefined]])),
  ...Object.fromEntries("currentHeading divider page pageTemplate section toc".split(" ").map((name) => [name, [{}]])),
  ...Object.fromEntries("list row tableRow".split(" ").map((name) => [name, [["a", "b"], {}]])),
  ...Object.fromEntries(
    "pdfResponse render renderStream renderSvg renderWithDiagnostics".split(" ").map((name) => [name, [doc, {}]]),
  ),
  ...Object.fromEntries("inspect layout".split(" ").map((name) => [name, [doc]])),
  withOrigin: ["a", "field"],
  closestName: ["colour", ["color"]],
  formatPath: [["items", 0]],
  ellipse: [size],
  fixed: [[page({ blocks: "a" })], {}],
  heading: [1, "a", {}],
  image: [readFileSync("test/support/files/faded.png"), {}],
  inline: [box, {}],
  line: [{ from: [0, 0], to: [9, 9] }],
  link: ["https://example.com", "a", {}],
  path: ["M0 0L9 9", {}],
  polygon: [
    [
      [0, 0],
      [9, 0],
      [9, 9],
    ],
    {},
  ],
  qrCode: ["a", {}],
  rect: [size],
  region: [{ name: "body" }],
  space: [9],
  svg: ['<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>', {}],
  table: [
    [
      ["a", "b"],
      ["c", "d"],
    ],
    {},
  ],
  termList: [[["a", "b"]], {}],
  toRgb: ["red"],
};

const METHODS = {
  addFont: [{ family: "Own", data: shipped("Inter-Regular") }],
  addSection: [section({})],
  addTemplate: [pageTemplate()],
  attach: [{ name: "a.txt", data: "a" }],

  putMetadata: [{}],
  putOptions: [{}],
  setTemplate: ["default"],
};

function detached() {
  const bytes = new Uint8Array(8);
  structuredClone(bytes, { transfer: [bytes.buffer] });
  return bytes;
}

const cyclic = { top: [] };
cyclic.top.push(cyclic, cyclic.top);
const throws = (value) => () => {
  throw value;
};

const ATOMS = [
  ...[undefined, null, true, false, Symbol("junk"), 10n ** 30n],
  ...[0, -0, -1, 0.5, 1e-9, 1, 3, 999, 14_400, 1e6, 2 ** 53, 1e308, Number.NaN, Number.POSITIVE_INFINITY],
  ...["", " ", "a", "#", "#a", "auto", "0%", "10000%", "9999em", "1e9pt", "\0", "\ud800", "__proto__", "constructor"],
  ...[
    {},
    Object.create(null),
    cyclic,
    cyclic.top,
    new Array(3),
    new Date(Number.NaN),
    /a/,
    new Map([[1, 2]]),
    Promise.resolve(1),
  ],
  ...[
    new Uint8Array(0),
    new Float64Array(3),
    new ArrayBuffer(5),
    new DataView(new ArrayBuffer(9)),
    detached(),
    detached().buffer,
  ],
  ...[
    () => undefined,
    () => 5,
    () => [5],
    () => ({ [Symbol.iterator]: () => 5 }),
    throws(Object.create(null)),
    throws(null),
    class {},
  ],
  ...[
    box,
    doc,
    cell("a"),
    tableRow(["a"]),
    section({}),
    page(),
    pageTemplate(),
    region({ name: "a" }),
    octavo.pageCount(),
    octavo.footnote("a"),
    block("a"),
  ],
  ...[
    octavo.pageOf("none"),
    octavo.numberOf(),
    octavo.currentHeading(),
    octavo.link("#none"),
    octavo.toc(),
    octavo.pageBreak(),
  ],
];
const INNER =
  "top left width height color fixed share min size font features lines cmyk add forward brought initial maxPages timeout type message dash x y";
const atom = fc.nat(ATOMS.length - 1).map((index) => ({ make: () => ATOMS[index], index }));
const { junk } = fc.letrec((tie) => ({
  junk: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: atom, weight: 2 },
    fc.array(tie("junk"), { maxLength: 4 }).map((items) => ({ make: () => items.map(({ make }) => make()), items })),
    fc
      .tuple(fc.constantFrom(...INNER.split(" ")), tie("junk"))
      .map(([key, value]) => ({ make: () => ({ [key]: value.make() }), key, value })),
  ),
}));

/** Puts whatever a function made into a document, and renders that. */
async function use(made) {
  if (made instanceof Document) return render(made);
  if (made instanceof ReadableStream) return new Response(made).arrayBuffer();
  const uses = {
    cell: () => flow(table([[made]])),
    tableRow: () => flow(table([made])),
    section: () => doc.addSection(made),
    page: () => fixed([made]),
    pageTemplate: () => flow("a", { pageTemplate: made }),
    region: () => flow("a", { pageTemplate: pageTemplate({ regions: [made] }) }),
  };
  return made?.brand && render(uses[made.kind]?.() ?? flow([made, text("a")]));
}

async function faultOf(call, args) {
  try {
    await use(await call(...args));
  } catch (error) {
    if (error instanceof OctavoError && error.path && error.hint) return error;
    throw error;
  }
}

/** Each argument, and each option that the hint for an unknown one lists. */
async function slotsOf(call, args) {
  const slots = [];
  for (const [index, sound] of args.entries()) {
    slots.push((value) => args.with(index, value));
    if (sound?.constructor !== Object || sound.brand) continue;
    const { hint } = await faultOf(call, args.with(index, { ...sound, qqqqqqqqqqqq: 1 }));
    const keys = Array.from(hint.matchAll(/"(\w+)"/g), ([, key]) => key);
    expect(keys).not.toEqual([]);
    for (const key of keys) slots.push((value) => args.with(index, { ...sound, [key]: value }));
  }
  return slots;
}

// `pipe` and `createElement` only call what they are given.
test("every public function is tried", () => {
  const functions = (object) =>
    Object.getOwnPropertyNames(object)
      .filter((name) => typeof object[name] === "function")
      .sort();
  expect(functions(octavo)).toEqual([...Object.keys(CALLS), "Document", "OctavoError", "createElement"].sort());
  expect(functions(Document.prototype)).toEqual([...Object.keys(METHODS), "constructor", "pipe"].sort());
});

test.each([
  ...Object.entries(CALLS).map(([name, args]) => [name, EXPORTS[name], args]),
  ...Object.entries(METHODS).map(([name, args]) => [name, (...given) => doc[name](...given), args]),
])("only an OctavoError comes of junk in %s", async (_, call, args) => {
  for (const [index, slot] of (await slotsOf(call, args)).entries()) {
    const property = fc.asyncProperty(junk, async ({ make }) => void (await faultOf(call, slot(make()))));
    await fc.assert(property, { seed: SEED + index, numRuns: RUNS, includeErrorInReport: true });
  }
});
