// Input that is past a limit, broken or huge. Run with a case's name, it prints what came of that case.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { constants, crc32, deflateRawSync } from "node:zlib";
import {
  block,
  cell,
  columns,
  Document,
  flow,
  grid,
  image,
  list,
  OctavoError,
  pageTemplate,
  region,
  render,
  row,
  section,
  space,
  span,
  svg,
  table,
  text,
} from "octavo";
import { html, markdown } from "octavo/markup";
import { math } from "octavo/math";
import { renderPng } from "octavo/node";
import { Resume } from "octavo/resume";

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const nest = (depth, wrap, core = "a") => many(depth, () => wrap).reduce((inner, each) => each(inner), core);
const words = (length, sentence = "lorem ipsum dolor sit amet, ") =>
  sentence.repeat(Math.ceil(length / sentence.length));
const shown = (content, options) => render(flow(content, { options }));
const font = () => readFileSync(new URL("../../fonts/Inter-Regular.ttf", import.meta.url));
const withFont = (data) => render(flow(text("a", { font: "Own" })).addFont({ family: "Own", data }));
const inSvg = (body) => shown(svg(`<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">${body}</svg>`));
const adding = (add) => many(1_000_000, String).reduce(add, Document.create());
const u32 = (...values) => Buffer.from(new Uint32Array(values).buffer).swap32();

/** A grey PNG of this stated size, whose data unpacks to `megabytes` of zeros. */
function png(side, megabytes) {
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([u32(data.length), body, u32(crc32(body))]);
  };
  const megabyte = deflateRawSync(Buffer.alloc(1 << 20), { finishFlush: constants.Z_FULL_FLUSH });
  const stream = Buffer.concat([
    Buffer.of(0x78, 0x9c),
    ...many(megabytes, () => megabyte),
    Buffer.of(3, 0, 0, 0, 0, 1),
  ]);
  const header = Buffer.concat([u32(side, side), Buffer.of(8, 0, 0, 0, 0)]);
  const chunks = [chunk("IHDR", header), chunk("IDAT", stream), chunk("IEND", Buffer.alloc(0))];
  return Buffer.concat([Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), ...chunks]);
}

function holdingItself() {
  const array = ["a"];
  array.push(array);
  return array;
}

function tableInItself(depth) {
  const own = table(() => [[nest(depth, block, own)]], { padding: 0, columns: [{ share: 1 }] });
  return own;
}

function tableInItsCarry() {
  const again = () => [own];
  const own = table([["a"], ["b"]], { carry: { initial: 0, add: () => 0, forward: again, brought: again } });
  return own;
}

function* nothingButNull() {
  for (;;) yield null;
}

const aliases = many(9, (index) => `a${index + 1}: &a${index + 1} [${many(9, () => `*a${index}`)}]`).join("\n");
const uses = many(9, (index) => `<g id="a${index + 1}">${`<use href="#a${index}"/>`.repeat(9)}</g>`).join("");

/** By the limit that each is past. */
export const PAST = {
  nesting: {
    blocks: () => nest(50_000, block),
    "rotated blocks": () => shown(nest(200, (inner) => block(inner, { rotate: 180 }))),
    arrays: () => shown(nest(50_000, (inner) => [inner])),
    spans: () => nest(50_000, span),
    lists: () => nest(50_000, (inner) => list([inner])),
    tables: () => nest(50_000, (inner) => table([[inner]])),
    "an array that holds itself": () => shown(holdingItself()),
    "a table in its own rows": () => shown(tableInItself(0)),
    "a table deep in its own rows": () => shown(tableInItself(150)),
    "a table in its own carried rows": () => shown(tableInItsCarry()),
    "an SVG": () => inSvg(`${"<g>".repeat(50_000)}${"</g>".repeat(50_000)}`),
  },
  items: {
    "arrays that double": () => shown(nest(60, (inner) => [inner, inner])),
    "blocks that double": () => shown(nest(60, (inner) => block([inner, inner]))),
    "spans that double": () => shown(nest(60, (inner) => span([inner, inner]))),
    "four billion rows": () => table(new Array(4e9)),
    "endless skipped rows": () => shown(table(nothingButNull)),
  },
  textLength: {
    "a string": () => shown("a".repeat(20_000_001)),
    "a cell": () => shown(table([["a".repeat(20_000_001)]])),
    "many parts": () => shown(text(Array(100).fill("a".repeat(10_000_000)))),
    "many spans": () => shown(text(Array(100).fill(span("a".repeat(10_000_000))))),
    "a title": () => Document.create().putMetadata({ title: "a".repeat(20_000_001) }),
  },
  cluster: { accents: () => shown(`a${"\u0301".repeat(1_000_000)}`) },
  length: { space: () => space(1e300) },
  pageSide: { width: () => pageTemplate({ width: 14_401, height: 100 }) },
  fontSize: {
    stated: () => shown(text("a", { size: 14_401 })),
    compounded: () => shown(nest(9, (inner) => span(inner, { size: "1000%" }))),
  },
  columns: {
    cells: () => table([Array(1_000_000).fill("a")]),
    colSpan: () => cell("a", { colSpan: 1e9 }),
    spans: () => shown(table([many(1000, () => cell("a", { colSpan: 1000 }))])),
    row: () => row(Array(1_000_000).fill("a")),
    count: () => columns("a", { count: 1e9 }),
  },
  regions: { template: () => pageTemplate({ regions: many(1001, (index) => region({ name: `r${index}` })) }) },
  pageTemplates: { added: () => adding((document, name) => document.addTemplate(pageTemplate({ name }))) },
  fonts: { added: (data = font()) => adding((document, family) => document.addFont({ family, data })) },
  attachments: { added: () => adding((document, name) => document.attach({ name, data: "a" })) },
  fontBytes: { file: () => withFont(new Uint8Array(128_000_001)) },
  gridLines: {
    tracks: () => grid([], { columns: "repeat(9999, 1fr) ".repeat(500) }),
    row: () => grid([block("a", { gridRow: 1e9 })]),
  },
  jpegScans: {
    repeated() {
      const file = readFileSync(new URL("../support/files/turned.jpg", import.meta.url));
      const scan = file.subarray(file.lastIndexOf("\xff\xda", -1, "latin1"), -2);
      return image(Buffer.concat([file.subarray(0, -2), ...Array(1000).fill(scan), file.subarray(-2)]));
    },
  },
  imagePixels: { gigabytes: () => image(png(60_000, 3433)) },
  pngSide: {
    strip: () => renderPng(flow([], { pageTemplate: pageTemplate({ width: 14_000, height: 200 }) }), { dpi: 400 }),
  },
  svgLength: { spaces: () => inSvg(" ".repeat(20_000_001)) },
  svgElements: { uses: () => inSvg(`<defs><g id="a0"/>${uses}</defs><use href="#a9"/>`) },
  markupLength: { Markdown: () => markdown("a".repeat(20_000_001)) },
  markupNesting: { HTML: () => html("<div>".repeat(50_000)) },
  markupElements: { breaks: () => html("<br>".repeat(2_000_001)) },
  tagAttributes: { paragraph: () => html(`<p ${many(100_000, (index) => `a${index}`).join(" ")}>`) },
  styleSheets: {
    "that each import two more": () =>
      html('<style>@import "a";</style>', {
        files: (name) => (name.length < 20 ? `@import "${name}a";`.repeat(2) : ""),
      }),
  },
  styleTokens: { semicolons: () => html(`<style>${";".repeat(3_000_000)}</style>`) },
  styleNesting: { rules: () => html(`<style>${"p{".repeat(100_000)}</style>`) },
  selectorLength: { negations: () => html(`<style>p${":not(a)".repeat(100_000)}{color:red}</style><p>a`) },
  selectorSteps: {
    descendants: () =>
      html(
        `<style>${many(5000, (index) => `.a${index} p{color:red}`).join("")}</style>${"<div>".repeat(80)}${"<p>a".repeat(50_000)}`,
      ),
  },
  yamlAliases: { laughs: () => Resume.parse(`a0: &a0 [x]\n${aliases}`) },
  formulaLength: { letters: () => math("x".repeat(20_001)) },
  formulaExpansion: { macros: () => math(`\\def\\a{${"x".repeat(5000)}}${"\\a".repeat(100)}`) },
  formulaNesting: { groups: () => math(`${"{".repeat(5000)}x${"}".repeat(5000)}`) },
  formulaSize: { rule: () => math("\\rule{9000em}{1em}") },
};

const HUGE = {
  "a word": () => "a".repeat(10_000_000),
  "a paragraph": () => words(10_000_000),
  "a justified paragraph": () => text(words(10_000_000, "lorem/ipsum — (dolor) "), { align: "justify" }),
  "a paragraph from right to left": () => text(words(10_000_000), { direction: "rtl" }),
};

const stopped = (policies) => Object.entries(HUGE).map(([name, make]) => [name, () => shown([make()], { policies })]);

/** By the code of the error that each gives, or "rendered". */
export const OTHERS = {
  invalid_input: {
    "a NaN length": () => block("a", { width: Number.NaN }),
    "an infinite length": () => space(Number.POSITIVE_INFINITY),
    "margins that leave no room": () => pageTemplate({ margin: 500 }),
    "a ragged row": () => shown(table([["a", "b"], ["c"]])),
    "a huge rowSpan": () => shown(table([[cell("a", { rowSpan: 1e15 })]])),
  },
  invalid_font: { "a cut-off font": () => withFont(font().subarray(0, 5000)) },
  invalid_image: {
    "bytes that are no image": () => image(font()),
  },
  region_overflow: {
    "a huge paragraph that is to shrink": () => shown(text(words(10_000_000), { shrinkTo: { lines: 3 } })),
  },
  max_bytes_exceeded: Object.fromEntries(stopped({ maxBytes: 20_000 })),
  timeout: Object.fromEntries(stopped({ timeout: 50 })),
  rendered: {
    "a small image that inflates to gigabytes": () => shown(image(png(10, 4000))),
    "two million spaces": () => shown(`a${" ".repeat(2_000_000)}b`),
    "a word of a million characters": () => shown("abcdefghij".repeat(100_000)),
    "a paragraph of ten million": () => shown(words(10_000_000)),
    "a justified paragraph of three million": () => shown(text(words(3_000_000), { align: "justify" })),
    "a million children": () => shown(Array(1_000_000).fill(block([]))),
    "150,000 sections on one page of a roll": () =>
      render(
        flow([], {
          sections: Array(150_000).fill(section({ content: space(0.001) })),
          pageTemplate: pageTemplate({ width: 200, height: "auto" }),
        }),
      ),
  },
};

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [group, ...names] = process.argv.slice(2);
  const outcomes = names.map(async (name) => {
    try {
      return (await { ...PAST, ...OTHERS }[group][name]()) && { code: "rendered" };
    } catch (error) {
      if (!(error instanceof OctavoError && error.path && error.hint)) throw error;
      return { code: error.code, limit: error.details.limit };
    }
  });
  console.log(JSON.stringify(await Promise.all(outcomes)));
}
