import { readFileSync } from "node:fs";
import {
  block,
  blockquote,
  columns,
  figure,
  flow,
  footnote,
  inline,
  layout,
  list,
  numberOf,
  pageCount,
  pageOf,
  rect,
  render,
  renderStream,
  span,
  table,
  tableRow,
  text,
} from "octavo";
import { describe, expect, test } from "vitest";
import { loadBidi } from "../../src/base/lazy.js";
import { LIMITS } from "../../src/base/limits.js";
import { resolveLevels } from "../../src/text/bidi.js";
import { BATCH_LENGTH } from "../../src/text/context.js";
import { PdfFont } from "../../src/writers/pdf/font.js";
import { BARE, failure, find, lines, names, pagesOf, small } from "../support/pages.js";
import { outlineOf, readStructure } from "../support/structure.js";

const nest = (depth, wrap, core) => names("", depth).reduce((inner) => wrap(inner), core);

test("the manual's table has every limit, with its value", () => {
  const [, section] = readFileSync("docs/errors.md", "utf8").split("## Limits");
  const rows = Array.from(section.matchAll(/^\| `(\w+)` .*\| +([\d,]+) \|$/gm), ([, name, most]) => [
    name,
    Number(most.replaceAll(",", "")),
  ]);
  expect(Object.fromEntries(rows)).toEqual(LIMITS);
});

test("a font gives out codes up to the limit on its glyphs", () => {
  const font = new PdfFont({ postScriptName: "Own" }, "F1");
  const use = (id) => font.code({ id, text: "a", advance: 500 });
  for (let id = 1; id < LIMITS.fontGlyphs; id++) use(id);
  expect(use(LIMITS.fontGlyphs)).toBe(LIMITS.fontGlyphs);
  expect(failure(() => use(LIMITS.fontGlyphs + 1)).details.limit).toBe("fontGlyphs");
});

test.each([footnote("a"), pageOf("none"), numberOf()])("a list's marker is checked as other text is: %#", (marker) => {
  expect(failure(() => render(flow(list(["a"], { marker })))).code).toBe("invalid_input");
});

describe("what a callback throws is the cause of an error at its path", () => {
  const cause = new TypeError("mine");
  const fail = () => {
    throw cause;
  };
  const row = () => ["sum"];
  const carrying = (own) =>
    render(
      small(
        {},
        table(
          names("r", 9).map((name) => [name]),
          { ...BARE, carry: { initial: 0, add: () => 0, forward: row, brought: row, ...own } },
        ),
      ),
    );

  test.each([
    ["content.rows", () => render(flow(table(fail)))],
    ["content[0].carry.add", () => carrying({ add: fail })],
    ["content[0].carry.forward", () => carrying({ forward: fail })],
    ["content[0].carry.brought", () => carrying({ brought: fail })],
    ["marker", () => list(["a"], { marker: fail })],
    ["onEvent", () => render(flow("a"), { onEvent: fail })],
  ])("%s", (path, action) => {
    const error = failure(action);
    expect(error.path).toBe(path);
    expect(error.cause).toBe(cause);
  });

  test("in a stream too", async () => {
    await expect(renderStream(flow("a"), { onEvent: fail }).getReader().read()).rejects.toMatchObject({
      path: "onEvent",
      cause,
    });
  });

  test("a listener that fails on hearing of an error does not hide that error", () => {
    expect(failure(() => render(flow("ᚠ"), { onEvent: ({ error }) => error && fail() })).code).toBe("missing_glyph");
  });
});

describe("a long paragraph, which is set a portion at a time", () => {
  const KINDS = [
    ["plain", "Some well-known words, in order. ", {}],
    ["justified", "Some words/others — (in order). ", { align: "justify" }],
    ["from right to left", "Some (words) 12, in order. ", { direction: "rtl" }],
  ];

  test.each(KINDS)("stops at maxBytes before its end is read: %s", (_, sentence, style) => {
    const doc = flow(text(`${sentence.repeat(20_000)}ᚠ`, style), { options: { policies: { maxBytes: 100 } } });
    expect(failure(() => render(doc)).code).toBe("max_bytes_exceeded");
  });

  test.each([...KINDS, ["plain at first", "Some words. ", {}, "→ "]])(
    "has no seams: %s",
    (_, sentence, style, late = "") => {
      const part = sentence.repeat(37);
      const count = Math.ceil((1.2 * BATCH_LENGTH) / part.length);
      const parts = [...Array(count).fill(part), late + part];
      const textsOf = (content) => find(flow(content), "line").map((line) => [line.text, line.x]);
      expect(textsOf(text(parts.join("\n"), style))).toEqual(textsOf(parts.map((each) => text(each, style))));
    },
  );

  test("has the directions that it would have as a whole", () => {
    const whole = `שלום ${"some (words שלום) 12, עולם [and 3.5] more. ".repeat(BATCH_LENGTH / 10)}`;
    const { levels, resolveTo } = resolveLevels(whole, "auto");
    expect(levels.at(-2)).toBe(0);
    resolveTo(whole.length);
    expect(Buffer.compare(levels, loadBidi().getEmbeddingLevels(whole, "auto").levels)).toBe(0);
  });

  test("reports what it finds after its first page", () => {
    const doc = flow(`${"Some words. ".repeat(BATCH_LENGTH / 10)}ᚠ`, { options: { missingGlyph: "replace" } });
    expect(layout(doc).diagnostics.map(({ type }) => type)).toEqual(["missing_glyph"]);
  });
});

describe("deep nesting, where trying every way at every level would never end", () => {
  test.each([
    ["figures", (inner) => figure(inner, { caption: "c", numbered: false })],
    ["quotations", (inner) => blockquote(inner, { attribution: "c", padding: 0, border: 0, spaceBefore: 0 })],
    ["keeps", (inner) => [block(inner, { keepWithNext: "prefer" }), "c"]],
  ])("%s", (_, wrap) => {
    const shown = pagesOf(small({ linesPerPage: 20, overflow: "relax" }, nest(36, wrap, lines("a", 30)))).flat();
    expect(shown.slice(0, 30)).toEqual(names("a", 30));
    expect(shown).toHaveLength(66);
  });

  test("balanced columns", () => {
    const content = nest(8, (inner) => columns(["a", inner, "b"], { gap: 0 }), lines("c", 40));
    expect(pagesOf(small({ linesPerPage: 60, width: 6000 }, content)).flat()).toEqual([
      ...Array(8).fill("a"),
      ...names("c", 40),
      ...Array(8).fill("b"),
    ]);
  });

  test("columns three deep are still balanced at every level", () => {
    const content = nest(3, (inner) => columns(inner, { gap: 0 }), names("c", 32));
    expect(find(small({ linesPerPage: 60, width: 400 }, content), "columns")[0].height).toBe(40);
  });
});

describe("a word that is too wide for an auto column, after the rows that sized it", () => {
  const diagnosticsOf = (late, column) => {
    const rows = [...Array(1000).fill(["some words"]), [late], [late]];
    return layout(flow(table(rows, { columns: [column] }))).diagnostics.map(({ type, path }) => [type, path]);
  };

  test("is reported once", () => {
    expect(diagnosticsOf("Incomprehensibilities", { auto: true })).toEqual([["word_cut", "content.rows[1000][0]"]]);
  });

  test("is not confused with text that wraps between words, or with a width that was asked for", () => {
    expect(diagnosticsOf("some more words than before", { auto: true })).toEqual([]);
    expect(diagnosticsOf("Incomprehensibilities", { fixed: 50 })).toEqual([]);
  });
});

test("a table in a repeated header reads its rows once, and shows them on every page", () => {
  let calls = 0;
  const inner = table(() => [[`call ${++calls}`]], BARE);
  const rows = names("r", 9).map((name) => [name]);
  const pages = pagesOf(small({}, table(rows, { ...BARE, header: tableRow([inner]) })));
  expect(pages.map(([first]) => first)).toEqual(["call 1", "call 1", "call 1"]);
});

test("a picture on a line with a late page number is tagged as on any other line", async () => {
  const outlineWith = async (number) => {
    const line = text(["Of ", span(number), " then ", inline(rect({ width: 9, height: 9, alt: "A square" })), " end"]);
    const doc = flow([line, block("Next", { breakBefore: true })], {
      metadata: { title: "Title", lang: "en" },
      options: { standards: "PDF/UA-1" },
    });
    return outlineOf((await readStructure(render(doc))).tree);
  };
  expect(await outlineWith(pageCount())).toBe(await outlineWith("2"));
  expect(await outlineWith(pageCount())).toContain("Figure");
});
