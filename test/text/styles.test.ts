import { execFileSync } from "node:child_process";
import {
  code,
  emph,
  flow,
  highlight,
  layout,
  render,
  smallCaps,
  span,
  strike,
  strong,
  sub,
  sup,
  text,
  underline,
} from "octavo";
import { describe, expect, test } from "vitest";
import { Document } from "../../src/document/document.js";
import { paginate } from "../../src/render/driver.js";
import { hyphenatorFor } from "../../src/text/general/hyphenation.js";
import { failure, find, small } from "../support/pages.js";
import { readPdf } from "../support/read-pdf.js";
import { shaperWith } from "../support/segments.js";

const set = (content, width = 200) => find(small({ width, linesPerPage: 100 }, content), "line");
const wrap = (content, width?) => set(content, width).map((line) => line.text);
const widthOf = (content) => set(content)[0].width;
const copied = async (content) => (await readPdf(render(flow(content)))).text;

describe("inline styles", () => {
  test("strong, emph and code pick their faces, and nest", () => {
    const [{ runs }] = set(text([strong("a"), emph(["b", strong("c")]), code("d"), strong(code("e"))]));
    expect(runs.map((run) => run.font)).toEqual([
      "Inter-Bold",
      "Inter-Italic",
      "Inter-BoldItalic",
      "JetBrainsMono-Regular",
      "JetBrainsMono-Bold",
    ]);
  });

  test("sup and sub move and shrink, and leave the line's height alone", () => {
    const [line] = find(flow(text(["x", sup("2"), sub("i")], { size: 10 })), "line");
    expect(line.runs.map((run) => [run.size, Math.round(10 * (line.baseline - run.baseline)) / 10])).toEqual([
      [10, 0],
      [6.5, 3.5],
      [6.5, -1.5],
    ]);
    expect(line.height).toBe(12);
  });

  test("a line under, through or behind text runs unbroken over spaces and changes of style, on each line", () => {
    const content = text([
      "no ",
      underline(["one ", strong("two"), "\nthree"], { color: "red" }),
      strike("x"),
      highlight("y z"),
    ]);
    const pages = paginate(Document.specOf(flow(content)), () => {});
    const [first, second] = pages[0].regions[0].children[0].children[0].children;
    expect(first.inFront).toMatchObject([{ paint: { name: "#ff0000" } }]);
    expect(first.inFront[0].x + first.inFront[0].width).toBe(first.x + first.width);
    expect(first.inFront[0].x).toBeGreaterThan(first.x + 10_000);
    expect(second.inFront.map((rule) => Math.sign(rule.y - second.baseline))).toEqual([1, -1]);
    expect(second.behind).toHaveLength(1);
  });

  test("synthetic small capitals are smaller capitals that copy out as typed", async () => {
    const [{ runs }] = set(smallCaps("Straße é"));
    expect(runs.map((run) => [run.text, run.size])).toEqual([
      ["S", 8],
      ["traße", 6.24],
      [" ", 8],
      ["é", 6.24],
    ]);
    expect(widthOf(smallCaps("abc"))).toBeCloseTo(widthOf(text("ABC", { size: 6.24 })));
    expect(await copied(smallCaps("Straße é"))).toBe("Straße é");
  });

  test("letter spacing goes between letters, and not after the last or before an accent", () => {
    expect(widthOf(text("no x\u0301o", { letterSpacing: 2 })) - widthOf("no x\u0301o")).toBeCloseTo(8, 1);
    expect(failure(() => set(text("a", { letterSpacing: -5 }))).code).toBe("invalid_input");
  });

  test("a change of style inside a word is no place to break", () => {
    expect(wrap(text(["a un", strong("break"), "able"]), widthOf("a unbreakabl"))).toEqual(["a", "unbreakable"]);
  });
});

describe("paragraphs", () => {
  const PROSE = "Some words of ordinary length, enough of them to fill several lines.\nShort.";

  test("justified lines fill the width, but for the last and one before a newline", () => {
    const ends = set(text(PROSE, { align: "justify" }), 100).map((line) => Math.abs(line.width - 100) < 0.02);
    expect(ends).toEqual([true, true, false, false]);
  });

  test("a negative indent sets in all lines but the first", () => {
    const lines = set(text(PROSE, { indent: -12, align: "justify" }), 100);
    expect(lines.map((line) => line.x)).toEqual(lines.map((_, index) => (index === 0 ? 0 : 12)));
    expect(lines[1].x + lines[1].width).toBeCloseTo(100, 1);
  });

  test("only the first line is indented, at its start", () => {
    expect(set(text(PROSE, { indent: 12 }), 100).map((line) => line.x)).toEqual([12, 0, 0, 0, 0]);
    const [line] = set(text("a", { indent: "10%", direction: "rtl" }));
    expect(line.x + line.width).toBe(180);
  });

  test.each([
    ["start", 200],
    ["justify", 200],
    ["end", 0],
    ["left", 0],
  ])("from right to left, align %s", (align, edge) => {
    const [line] = set(text("\u200fa", { align }));
    expect(edge === 0 ? line.x : line.x + line.width).toBe(edge);
  });

  test("a right-to-left line that ends in letter spacing does not jut out", () => {
    const content = ["one ", span(`two ${"m".repeat(14)}`, { letterSpacing: 1 })];
    const [line] = set(text(["\u200f! ", content], { align: "justify", direction: "rtl" }), 120);
    expect(line.text).toContain("two");
    expect(line.width).toBeCloseTo(120, 1);
  });

  test("each paragraph of a text finds its own direction", () => {
    expect(set("\u200fa\nb").map((line) => line.x > 0)).toEqual([true, false]);
  });

  test("a span with a direction is set apart from its neighbours", () => {
    const [{ runs }] = set(text(["a ", span([strong("b"), "!"], { direction: "rtl" }), " c"]));
    expect(runs.map((run) => run.text)).toEqual(["a !", "b", " c"]);
  });
});

describe("hyphenation", () => {
  test.each([
    ["en", "hy-phen-ation"],
    ["en", "as-so-ciate"],
    ["en-GB", "know-ledge"],
    ["de", "Sil-ben-tren-nung"],
    ["fr", "or-di-na-teur"],
    ["es", "fe-rro-ca-rril"],
    ["it", "sil-la-ba-zio-ne"],
    ["nl", "let-ter-greep"],
    ["pt-BR", "com-pu-ta-dor"],
    ["pl", "dzie-le-nie"],
  ])("%s: %s", (lang, spelled) => {
    const word = spelled.replaceAll("-", "");
    const points = hyphenatorFor(lang).points(word);
    expect(Array.from(word, (letter, at) => (points.includes(at) ? `-${letter}` : letter)).join("")).toBe(spelled);
  });

  const room = widthOf("hyphenation");

  test("is off unless asked for", () => {
    expect(wrap("a hyphenation", room)).toEqual(["a", "hyphenation"]);
    expect(wrap(text("a hyphenation", { hyphenate: true }), room)).toEqual(["a hyphen-", "ation"]);
  });

  test("sees the whole word through a change of style, and leaves code and addresses alone", () => {
    const on = (content) => wrap(text(content, { hyphenate: true }), room);
    expect(on(["a hyph", span("enation", { color: "red" })])).toEqual(["a hyphen-", "ation"]);
    expect(on(["aaaa ", code("computer")])).toEqual(["aaaa", "computer"]);
    expect(on("aaa billing@x")).toEqual(["aaa", "billing@x"]);
  });

  test("a language with no patterns is reported", () => {
    const { diagnostics } = layout(small({ width: room }, text("a hyphenation", { hyphenate: true, lang: "fi" })));
    expect(diagnostics).toMatchObject([{ type: "no_hyphenation" }]);
  });

  test("a soft hyphen shows only where a line ends at it", () => {
    const word = "Zah\u00adlungs\u00adbe\u00addin\u00adgung";
    expect(wrap(word)).toEqual(["Zahlungsbedingung"]);
    expect(wrap(word, widthOf("Zahlungsb-"))).toEqual(["Zahlungs-", "bedingung"]);
  });
});

describe("pasted text", () => {
  test.each(["\ufeff", "\u200b", "\u200c", "\u200d", "\u200e", "\u2060", "\u202a", "\ufe0f", "\u034f", "\u{e0100}"])(
    "%j takes no room and draws nothing",
    (mark) => {
      const glyphs = (typed) => shaperWith()(typed).flatMap(({ word }) => word.glyphs.map((glyph) => glyph.id));
      expect(glyphs(`${mark}n${mark}n ${mark}`)).toEqual(glyphs("nn "));
      expect(widthOf(`n${mark}n`)).toBe(widthOf("nn"));
    },
  );

  test.each(["\u00a0", "\u202f", "\u2009", "\u2003", "\u3000"])(
    "%j is a gap, even in a font that lacks it",
    (space) => {
      const [{ runs, width }] = set(text(`1${space}000`, { font: "monospace" }));
      expect(runs).toHaveLength(1);
      expect(width - widthOf(text("1000", { font: "monospace" }))).toBeGreaterThan(1);
    },
  );

  test("a narrow no-break space does not break", () => {
    expect(wrap("a 1\u202f000\u00a0€", widthOf("1\u202f000\u00a0€"))).toEqual(["a", "1\u202f000\u00a0€"]);
  });

  test("tabs reach common stops", () => {
    const [first, second] = set(text("a\tx\nabc\tx", { font: "monospace" }));
    expect([first.width, second.width]).toEqual([24, 24]);
  });

  test("decomposed accents look like composed ones", () => {
    const glyphs = (typed) => shaperWith()(typed)[0].word.glyphs.map(({ id }) => id);
    expect(glyphs("Việt".normalize("NFD"))).toEqual(glyphs("Việt"));
  });

  test("half of a surrogate pair is an error, or a mark in a sound file", async () => {
    expect(failure(() => set("a\ud83db")).message).toContain("U+D83D (half of a surrogate pair)");
    const pdf = render(flow("a\ud83db", { options: { missingGlyph: "replace" }, metadata: { title: "\ud83d" } }));
    expect((await readPdf(pdf)).text).toBe("a\ufffdb");
  });

  test.each([
    ["ᚠ", "such as Noto Sans Runic, with"],
    ["\u{10c00}", "such as Noto Sans Old Turkic, with"],
    ["\u{10fffd}", "add a font that has it with"],
  ])("the error for %s suggests %s", (character, font) => {
    expect(failure(() => set(character)).hint).toContain(font);
  });
});

test("a program loads only the fonts, patterns and libraries that its text needs", () => {
  const loadedBy = (content) => {
    const program = `const o = require("./dist/index.cjs"); o.render(o.flow(${content}));
      console.log(Object.keys(require.cache).flatMap((path) => /lazy.(.*)\\.cjs/.exec(path)?.[1] ?? []).join());`;
    return execFileSync(process.execPath, ["-e", program], { encoding: "utf8" }).trim();
  };
  expect(loadedBy('"Plain words, and 1,234.50. ".repeat(20)')).toBe("Inter-Regular");
  expect(loadedBy('o.text([o.code("x"), "Silbentrennung ".repeat(20)], { lang: "de", hyphenate: true })')).toBe(
    "JetBrainsMono-Regular,Inter-Regular,hyphens-de",
  );
});

test("a document with no flex, grid, float, effect, inline box or justified text loads no code for them", () => {
  const partsLoadedBy = (document) => {
    const program = `const o = require("./dist/index.cjs"); o.render(${document});
      console.log(Object.keys(require.cache).flatMap((path) => /([\\w-]+)\\.part\\.cjs/.exec(path)?.[1] ?? []).join());`;
    return execFileSync(process.execPath, ["-e", program], { encoding: "utf8" }).trim();
  };
  const plain =
    'o.heading(1, "a"), o.row(["b", o.block("c", { border: 1, radius: 2 })]), o.table([["d"]]), o.list(["e"])';
  expect(partsLoadedBy(`o.flow([${plain}])`)).toBe("");
  expect(partsLoadedBy('o.flow(o.grid(["a"]))')).toBe("flex");
});
